!> `minorloop_amplitude_tensors` of minorloop.h, in its three forms.
module minorloop_c_api_amplitude_tensors
   use, intrinsic :: iso_c_binding, only: c_associated, c_f_pointer, c_int, c_loc, c_null_ptr, c_ptr, c_signed_char, &
                                          c_sizeof
   use minorloop_amplitude_evaluation, only: evaluate_amplitude
   use minorloop_amplitude_request, only: tensor_arrays
   use minorloop_base_kinds, only: dp, i8
   use minorloop_base_status, only: status_bad_point_status, status_bad_values, status_ok, status_out_of_memory
   use minorloop_c_api_amplitude_inputs, only: call_type, read_inputs
   use minorloop_interface_planned, only: loop_count
   implicit none(type, external)
   private
   public :: c_tensors, c_tensors_batch, c_tensors_by_loop

   integer(i8), parameter :: real_bytes = c_sizeof(0.0_dp), complex_bytes = 2*real_bytes, int_bytes = c_sizeof(0_c_int)

contains

   integer(c_int) function c_tensors(amplitude, momenta, mu2, options, values, uv, error, bits, point_status) &
      result(status) bind(c, name="minorloop_amplitude_tensors")
      type(c_ptr), value, intent(in) :: amplitude, momenta, options, values, uv, error, bits, point_status
      real(dp), value, target :: mu2

      status = c_tensors_batch(amplitude, 1_i8, 0, momenta, c_loc(mu2), options, values, uv, error, bits, point_status)
   end function c_tensors

   integer(c_int) function c_tensors_batch(amplitude, points, shared, momenta, mu2, options, values, uv, error, bits, &
                                           point_status) &
      result(status) bind(c, name="minorloop_amplitude_tensors_batch")
      type(c_ptr), value, intent(in) :: amplitude, momenta, mu2, options, values, uv, error, bits, point_status
      integer(i8), value, intent(in) :: points
      integer(c_int), value, intent(in) :: shared
      type(call_type) :: asked
      type(tensor_arrays), allocatable, target :: by_loop(:)
      integer :: loop

      status = read_inputs(asked, amplitude, points, shared, momenta, mu2, options)
      if (status /= status_ok .or. points == 0) return
      if (.not. c_associated(point_status)) status = status_bad_point_status
      if (.not. c_associated(values)) status = status_bad_values
      if (status /= status_ok) return
      associate (loops => loop_count(asked%planned), components => asked%planned%components_before, &
                 ranks => asked%planned%ranks_before)
         allocate (by_loop(loops), stat=status)
         if (status /= 0) then
            status = status_out_of_memory
            call fill_with_nan(values, 6*points*components(loops + 1))
            call fill_with_nan(uv, 2*points*components(loops + 1))
            call fill_with_nan(error, points*ranks(loops + 1))
            call fill_with(0, bits, points*loops)
            call fill_with(status, point_status, points*loops)
            return
         end if
         do loop = 1, loops
            by_loop(loop) = tensor_arrays(values=beyond(values, 3*complex_bytes*points*components(loop)), &
                                          uv=beyond(uv, complex_bytes*points*components(loop)), &
                                          error=beyond(error, real_bytes*points*ranks(loop)), &
                                          bits=beyond(bits, int_bytes*points*(loop - 1)), &
                                          status=beyond(point_status, int_bytes*points*(loop - 1)))
         end do
      end associate
      asked%batch%tensors => by_loop
      status = evaluate_amplitude(asked%planned%plan, asked%request, asked%batch)
   end function c_tensors_batch

   integer(c_int) function c_tensors_by_loop(amplitude, points, shared, momenta, mu2, options, tensors) &
      result(status) bind(c, name="minorloop_amplitude_tensors_by_loop")
      type(c_ptr), value, intent(in) :: amplitude, momenta, mu2, options, tensors
      integer(i8), value, intent(in) :: points
      integer(c_int), value, intent(in) :: shared
      type(call_type) :: asked
      integer :: loop

      status = read_inputs(asked, amplitude, points, shared, momenta, mu2, options)
      if (status /= status_ok .or. points == 0) return
      status = status_bad_values
      if (.not. c_associated(tensors)) return
      call c_f_pointer(tensors, asked%batch%tensors, [loop_count(asked%planned)])
      status = status_ok
      do loop = 1, size(asked%batch%tensors)
         if (.not. c_associated(asked%batch%tensors(loop)%status)) status = status_bad_point_status
         if (.not. c_associated(asked%batch%tensors(loop)%values)) status = status_bad_values
         if (status /= status_ok) return
      end do
      status = evaluate_amplitude(asked%planned%plan, asked%request, asked%batch)
   end function c_tensors_by_loop

   !> A null pointer stays one.
   type(c_ptr) function beyond(address, bytes)
      type(c_ptr), intent(in) :: address
      integer(i8), intent(in) :: bytes
      integer(c_signed_char), pointer :: memory(:)

      beyond = c_null_ptr
      if (.not. c_associated(address)) return
      call c_f_pointer(address, memory, [bytes + 1])
      beyond = c_loc(memory(bytes + 1))
   end function beyond

   !> A null pointer is skipped.
   subroutine fill_with_nan(address, reals)
      type(c_ptr), intent(in) :: address
      integer(i8), intent(in) :: reals
      real(dp), pointer :: numbers(:)

      if (.not. c_associated(address)) return
      call c_f_pointer(address, numbers, [reals])
      numbers = transfer(int(z'7FF8000000000000', i8), 1.0_dp)
   end subroutine fill_with_nan

   subroutine fill_with(number, address, count)
      integer(c_int), intent(in) :: number
      type(c_ptr), intent(in) :: address
      integer(i8), intent(in) :: count
      integer(c_int), pointer :: numbers(:)

      if (.not. c_associated(address)) return
      call c_f_pointer(address, numbers, [count])
      numbers = number
   end subroutine fill_with
end module minorloop_c_api_amplitude_tensors
