!> The calls of PJFry, LoopTools, OneLOop and QCDLoop return only numbers, so each thread keeps a status to ask for.
module minorloop_stand_ins_status
   use minorloop_base_kinds, only: dp, i8
   use minorloop_base_status, only: status_divergent, status_inaccurate, status_nearly_on_shell, status_ok, &
                                    status_zero_cayley
   use minorloop_stand_ins_record, only: no_value
   use minorloop_stand_ins_threads, only: pending_status, this_thread, thread_type
   implicit none(type, external)
   private
   public :: report, refused, take_status

contains

   !> Of the statuses since the last query, the first of the gravest kind stays.
   subroutine report(status)
      integer, intent(in) :: status
      type(thread_type), pointer :: thread

      thread => this_thread(0_i8)
      if (gravity(status) > gravity(thread%flags(pending_status))) thread%flags(pending_status) = status
   end subroutine report

   !> Reports the status and gives NaN.
   complex(dp) function refused(status)
      integer, intent(in) :: status

      call report(status)
      refused = no_value()
   end function refused

   integer function take_status() result(status)
      type(thread_type), pointer :: thread

      thread => this_thread(0_i8)
      status = thread%flags(pending_status)
      thread%flags(pending_status) = status_ok
   end function take_status

   pure integer function gravity(status)
      integer, intent(in) :: status

      select case (status)
      case (status_ok)
         gravity = 0
      case (status_nearly_on_shell, status_zero_cayley)
         gravity = 1
      case (status_inaccurate, status_divergent)
         gravity = 2
      case default ! the result was NaN
         gravity = 3
      end select
   end function gravity
end module minorloop_stand_ins_status
