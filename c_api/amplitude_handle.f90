!> Creates, describes and frees the `minorloop_amplitude` of minorloop.h. Loops count from 0.
module minorloop_c_api_amplitude_handle
   use, intrinsic :: iso_c_binding, only: c_associated, c_double, c_f_pointer, c_int, c_loc, c_null_ptr, c_ptr
   use minorloop_base_labels, only: max_lines
   use minorloop_base_status, only: status_bad_amplitude, status_bad_legs, status_bad_lines, status_bad_loops, &
                                    status_bad_masses, status_bad_offsets, status_ok, status_out_of_memory
   use minorloop_interface_planned, only: loop_list, open_loop_list, plan_loop_list, planned_type, start_refusal
   implicit none(type, external)
   private
   public :: planned_at, c_create, c_free, c_component_start, c_error_start, c_sub_integrals

   !> `minorloop_loop` of minorloop.h.
   type, bind(c) :: c_loop
      integer(c_int) :: lines, rank
      type(c_ptr) :: offsets, masses
   end type c_loop

   type(planned_type), target :: unplanned ! a pointer needs a variable; nothing writes to it

contains

   !> For a null pointer, an amplitude that every check refuses.
   function planned_at(amplitude) result(planned)
      type(c_ptr), intent(in) :: amplitude
      type(planned_type), pointer :: planned

      planned => unplanned
      if (c_associated(amplitude)) call c_f_pointer(amplitude, planned)
   end function planned_at

   integer(c_int) function c_create(leg_count, legs, loop_count, loops, amplitude, loop_at_fault) &
      result(status) bind(c, name="minorloop_amplitude_create")
      integer(c_int), value, intent(in) :: leg_count, loop_count
      type(c_ptr), value, intent(in) :: legs, loops
      type(c_ptr), intent(out), optional :: amplitude
      integer(c_int), intent(out), optional :: loop_at_fault
      type(loop_list) :: list
      type(planned_type), pointer :: planned
      real(c_double), pointer :: squares(:)
      type(c_loop), pointer :: given(:)
      integer :: loop

      if (present(loop_at_fault)) loop_at_fault = -1
      status = status_bad_amplitude
      if (.not. present(amplitude)) return
      amplitude = c_null_ptr
      call open_loop_list(list, leg_count, loop_count, status)
      if (.not. c_associated(loops)) status = status_bad_loops
      if (.not. c_associated(legs)) status = status_bad_legs
      if (status /= status_ok) return
      call c_f_pointer(legs, squares, [leg_count])
      call c_f_pointer(loops, given, [loop_count])
      do loop = 1, loop_count
         status = copy_loop(given(loop), list, loop)
         if (status == status_ok) cycle
         if (present(loop_at_fault)) loop_at_fault = loop - 1
         return
      end do

      allocate (planned, stat=status)
      if (status /= 0) status = status_out_of_memory
      if (status /= status_ok) return
      call plan_loop_list(planned, squares, list, status, loop)
      if (present(loop_at_fault)) loop_at_fault = loop - 1
      if (status == status_ok) then
         amplitude = c_loc(planned)
      else
         deallocate (planned)
      end if
   end function c_create

   !> Refuses what cannot be read. The plan checks the numbers.
   integer function copy_loop(loop, list, at) result(status)
      type(c_loop), intent(in) :: loop
      type(loop_list), intent(inout) :: list
      integer, intent(in) :: at
      integer(c_int), pointer :: offsets(:, :)
      complex(c_double), pointer :: masses(:)

      status = status_ok
      if (.not. c_associated(loop%masses)) status = status_bad_masses
      if (loop%lines > 1 .and. .not. c_associated(loop%offsets)) status = status_bad_offsets
      if (loop%lines < 1 .or. loop%lines > max_lines) status = status_bad_lines
      if (status /= status_ok) return
      list%lines(at) = loop%lines
      list%ranks(at) = loop%rank
      call c_f_pointer(loop%masses, masses, [loop%lines])
      list%masses(:loop%lines, at) = masses
      if (loop%lines == 1) return
      call c_f_pointer(loop%offsets, offsets, [size(list%offsets, 1), loop%lines - 1])
      list%offsets(:, :loop%lines - 1, at) = offsets
   end function copy_loop

   subroutine c_free(amplitude) bind(c, name="minorloop_amplitude_free")
      type(c_ptr), value, intent(in) :: amplitude
      type(planned_type), pointer :: planned

      if (.not. c_associated(amplitude)) return
      call c_f_pointer(amplitude, planned)
      deallocate (planned)
   end subroutine c_free

   integer(c_int) function c_component_start(amplitude, loop) result(start) &
      bind(c, name="minorloop_amplitude_component_start")
      type(c_ptr), value, intent(in) :: amplitude
      integer(c_int), value, intent(in) :: loop
      type(planned_type), pointer :: planned

      planned => planned_at(amplitude)
      start = start_refusal(planned, loop)
      if (start == status_ok) start = planned%components_before(loop + 1)
   end function c_component_start

   integer(c_int) function c_error_start(amplitude, loop) result(start) bind(c, name="minorloop_amplitude_error_start")
      type(c_ptr), value, intent(in) :: amplitude
      integer(c_int), value, intent(in) :: loop
      type(planned_type), pointer :: planned

      planned => planned_at(amplitude)
      start = start_refusal(planned, loop)
      if (start == status_ok) start = planned%ranks_before(loop + 1)
   end function c_error_start

   integer(c_int) function c_sub_integrals(amplitude) result(distinct) bind(c, name="minorloop_amplitude_sub_integrals")
      type(c_ptr), value, intent(in) :: amplitude
      type(planned_type), pointer :: planned

      planned => planned_at(amplitude)
      distinct = merge(planned%plan%distinct, status_bad_amplitude, c_associated(amplitude))
   end function c_sub_integrals
end module minorloop_c_api_amplitude_handle
