!> The Fortran side of machine.c.
module minorloop_evaluation_machine
   use, intrinsic :: iso_c_binding, only: c_int, c_int64_t, c_size_t, c_ptr, c_funptr
   use minorloop_base_request, only: instructions_portable
   implicit none(type, external)
   private
   public :: best_instructions, core_count, run_quietly, run_vector_code, run_threads, prefetch, take_ticket
   public :: can_stream, stream, end_streams

   interface
      integer(c_int) function vector_level() bind(c, name="ml_vector_level")
         import :: c_int
         implicit none(type, external)
      end function vector_level

      integer(c_int) function core_count() bind(c, name="ml_core_count")
         import :: c_int
         implicit none(type, external)
      end function core_count

      subroutine run_quietly(work, context) bind(c, name="ml_run_quietly")
         import :: c_ptr, c_funptr
         implicit none(type, external)
         type(c_funptr), value :: work
         type(c_ptr), value :: context
      end subroutine run_quietly

      subroutine run_vector_code(work, context) bind(c, name="ml_run_vector_code")
         import :: c_ptr, c_funptr
         implicit none(type, external)
         type(c_funptr), value :: work
         type(c_ptr), value :: context
      end subroutine run_vector_code

      subroutine run_threads(threads, work, context) bind(c, name="ml_run_threads")
         import :: c_int, c_ptr, c_funptr
         implicit none(type, external)
         integer(c_int), value :: threads
         type(c_funptr), value :: work
         type(c_ptr), value :: context
      end subroutine run_threads

      subroutine prefetch(start, bytes) bind(c, name="ml_prefetch")
         import :: c_ptr, c_size_t
         implicit none(type, external)
         type(c_ptr), value :: start
         integer(c_size_t), value :: bytes
      end subroutine prefetch

      integer(c_int) function can_stream() bind(c, name="ml_can_stream")
         import :: c_int
         implicit none(type, external)
      end function can_stream

      subroutine stream(to, from, count) bind(c, name="ml_stream")
         import :: c_ptr, c_size_t
         implicit none(type, external)
         type(c_ptr), value :: to, from
         integer(c_size_t), value :: count
      end subroutine stream

      subroutine end_streams() bind(c, name="ml_end_streams")
         implicit none(type, external)
      end subroutine end_streams

      integer(c_int64_t) function take_ticket(counter) bind(c, name="ml_take_ticket")
         import :: c_int64_t
         implicit none(type, external)
         integer(c_int64_t), intent(inout) :: counter
      end function take_ticket
   end interface

contains

   !> The widest vector code that this processor runs.
   integer function best_instructions()
      best_instructions = instructions_portable + vector_level()
   end function best_instructions
end module minorloop_evaluation_machine
