!> The Fortran face of threads.c: what a thread owns, and the one store of all the stand-ins' settings.
module minorloop_stand_ins_threads
   use, intrinsic :: iso_c_binding, only: c_associated, c_double, c_f_pointer, c_int, c_int64_t, c_ptr, c_size_t
   implicit none(type, external)
   private
   public :: this_thread, thread_memory, number, store_numbers, store_list, load_list, hold_traps, restore_traps

   !> The blocks of memory that a thread can have, and its flags.
   integer(c_int), parameter, public :: integrals_memory = 0, pjfry_memory = 1, collier_memory = 2
   integer, parameter, public :: pending_status = 0, collier_accuracy_flag = 1, collier_error_flag = 2
   integer, parameter, public :: longest_list = 64

   !> How `struct thread` begins. It starts as zeros.
   type, bind(c), public :: thread_type
      real(c_double) :: numbers(0:62) !< the settings that settings.f90 lists
      type(c_ptr) :: memory(0:3)
      integer(c_int) :: flags(0:3)
   end type thread_type

   interface
      type(c_ptr) function thread_address(wanted) bind(c, name="ml_this_thread")
         import :: c_int64_t, c_ptr
         implicit none(type, external)
         integer(c_int64_t), value, intent(in) :: wanted
      end function thread_address

      subroutine reserve_memory(thread, which, bytes) bind(c, name="ml_reserve_memory")
         import :: c_int, c_size_t, thread_type
         implicit none(type, external)
         type(thread_type), intent(inout) :: thread
         integer(c_int), value, intent(in) :: which
         integer(c_size_t), value, intent(in) :: bytes
      end subroutine reserve_memory

      subroutine store_numbers(first, count, values) bind(c, name="ml_store_numbers")
         import :: c_double, c_int
         implicit none(type, external)
         integer(c_int), value, intent(in) :: first, count
         real(c_double), intent(in) :: values(count)
      end subroutine store_numbers

      subroutine store_list(list, values, count) bind(c, name="ml_store_list")
         import :: c_double, c_int
         implicit none(type, external)
         integer(c_int), value, intent(in) :: list, count
         real(c_double), intent(in) :: values(count)
      end subroutine store_list

      !> Null until some thread has stored the list.
      type(c_ptr) function load_list(list) bind(c, name="ml_load_list")
         import :: c_int, c_ptr
         implicit none(type, external)
         integer(c_int), value, intent(in) :: list
      end function load_list

      !> Between these two, no floating-point exception ends the program. They do not nest.
      subroutine hold_traps(thread) bind(c, name="ml_hold_traps")
         import :: thread_type
         implicit none(type, external)
         type(thread_type), intent(inout) :: thread
      end subroutine hold_traps

      subroutine restore_traps(thread) bind(c, name="ml_restore_traps")
         import :: thread_type
         implicit none(type, external)
         type(thread_type), intent(inout) :: thread
      end subroutine restore_traps
   end interface

contains

   !> The calling thread, with those of its numbers up to date that have a bit in `wanted`.
   function this_thread(wanted) result(thread)
      integer(c_int64_t), value, intent(in) :: wanted
      type(thread_type), pointer :: thread

      call c_f_pointer(thread_address(wanted), thread)
   end function this_thread

   !> One setting, as the calling thread sees it.
   real(c_double) function number(setting)
      integer(c_int), value, intent(in) :: setting
      type(thread_type), pointer :: thread

      thread => this_thread(ibset(0_c_int64_t, setting))
      number = thread%numbers(setting)
   end function number

   !> Zeros at first, and the same block at each later call until the thread ends. Null if there is no memory.
   type(c_ptr) function thread_memory(thread, which, bytes) result(address)
      type(thread_type), intent(inout) :: thread
      integer(c_int), value, intent(in) :: which
      integer(c_size_t), value, intent(in) :: bytes

      if (.not. c_associated(thread%memory(which))) call reserve_memory(thread, which, bytes)
      address = thread%memory(which)
   end function thread_memory
end module minorloop_stand_ins_threads
