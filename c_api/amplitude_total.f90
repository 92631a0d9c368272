!> `minorloop_amplitude_total` of minorloop.h, in its three forms.
module minorloop_c_api_amplitude_total
   use, intrinsic :: iso_c_binding, only: c_associated, c_f_pointer, c_int, c_loc, c_ptr
   use minorloop_amplitude_evaluation, only: evaluate_amplitude
   use minorloop_amplitude_request, only: amplitude_batch
   use minorloop_base_kinds, only: dp, i8
   use minorloop_base_status, only: status_bad_numerators, status_bad_point_status, status_bad_sums, &
                                    status_bad_values, status_ok
   use minorloop_c_api_amplitude_inputs, only: call_type, read_inputs
   use minorloop_c_api_arguments, only: columns, shared_numerators
   use minorloop_interface_planned, only: evaluate_total, loop_count
   implicit none(type, external)
   private
   public :: c_total, c_total_batch, c_total_by_loop

contains

   integer(c_int) function c_total(amplitude, sums, momenta, numerators, mu2, options, values, uv, error, bits, &
                                   point_status) result(status) bind(c, name="minorloop_amplitude_total")
      type(c_ptr), value, intent(in) :: amplitude, momenta, numerators, options, values, uv, error, bits, point_status
      integer(c_int), value, intent(in) :: sums
      real(dp), value, target :: mu2

      status = c_total_batch(amplitude, sums, 1_i8, 0, momenta, numerators, c_loc(mu2), options, values, uv, error, &
                             bits, point_status)
   end function c_total

   integer(c_int) function c_total_batch(amplitude, sums, points, shared, momenta, numerators, mu2, options, values, &
                                         uv, error, bits, point_status) &
      result(status) bind(c, name="minorloop_amplitude_total_batch")
      type(c_ptr), value, intent(in) :: amplitude, momenta, numerators, mu2, options, values, uv, error, bits, &
                                        point_status
      integer(c_int), value, intent(in) :: sums, shared
      integer(i8), value, intent(in) :: points
      type(call_type) :: asked
      complex(dp), pointer, contiguous :: factors(:, :, :)
      integer(i8) :: components

      status = read_inputs(asked, amplitude, points, iand(shared, not(shared_numerators)), momenta, mu2, options)
      if (status == status_ok) status = read_sums(asked%batch, sums, numerators, values, uv, error, bits, point_status)
      if (status /= status_ok .or. points == 0 .or. sums == 0) return
      components = asked%planned%components_before(loop_count(asked%planned) + 1)
      call c_f_pointer(numerators, factors, [components, int(sums, i8), columns(points, shared, shared_numerators)])
      status = evaluate_total(asked%planned, asked%request, asked%batch, factors)
   end function c_total_batch

   integer(c_int) function c_total_by_loop(amplitude, sums, points, shared, momenta, by_loop, mu2, options, values, &
                                           uv, error, bits, point_status) &
      result(status) bind(c, name="minorloop_amplitude_total_by_loop")
      integer(c_int), value, intent(in) :: sums, shared
      integer(i8), value, intent(in) :: points
      type(c_ptr), value, intent(in) :: amplitude, momenta, by_loop, mu2, options, values, uv, error, bits, point_status
      type(call_type) :: asked
      integer :: loop

      status = read_inputs(asked, amplitude, points, shared, momenta, mu2, options)
      if (status == status_ok) status = read_sums(asked%batch, sums, by_loop, values, uv, error, bits, point_status)
      if (status /= status_ok .or. points == 0 .or. sums == 0) return
      call c_f_pointer(by_loop, asked%batch%numerators, [loop_count(asked%planned)])
      status = status_bad_numerators
      do loop = 1, size(asked%batch%numerators)
         associate (own => asked%batch%numerators(loop))
            if (.not. c_associated(own%first) .or. own%sum_stride < 0 .or. own%point_stride < 0) return
         end associate
      end do
      status = evaluate_amplitude(asked%planned%plan, asked%request, asked%batch)
   end function c_total_by_loop

   !> Points the batch at the outputs, or gives a refusal. With no sum or no point the arrays may be null.
   integer function read_sums(batch, sums, numerators, values, uv, error, bits, point_status) result(status)
      type(amplitude_batch), intent(inout) :: batch
      integer(c_int), intent(in) :: sums
      type(c_ptr), intent(in) :: numerators, values, uv, error, bits, point_status
      integer(i8) :: extents(2)

      status = merge(status_bad_sums, status_ok, sums < 0)
      if (sums <= 0 .or. batch%points == 0) return
      if (.not. c_associated(point_status)) status = status_bad_point_status
      if (.not. c_associated(values)) status = status_bad_values
      if (.not. c_associated(numerators)) status = status_bad_numerators
      if (status /= status_ok) return
      extents = [int(sums, i8), batch%points]
      call c_f_pointer(values, batch%values, [3_i8, extents(1), extents(2)])
      call c_f_pointer(point_status, batch%status, extents)
      if (c_associated(uv)) call c_f_pointer(uv, batch%uv, extents)
      if (c_associated(error)) call c_f_pointer(error, batch%error, extents)
      if (c_associated(bits)) call c_f_pointer(bits, batch%bits, extents)
   end function read_sums
end module minorloop_c_api_amplitude_total
