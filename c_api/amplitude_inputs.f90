!> Reads the inputs that the tensors and the sums of an amplitude have in common.
module minorloop_c_api_amplitude_inputs
   use, intrinsic :: iso_c_binding, only: c_associated, c_f_pointer, c_int, c_ptr
   use minorloop_amplitude_request, only: amplitude_batch
   use minorloop_base_kinds, only: i8
   use minorloop_base_request, only: request_type
   use minorloop_base_status, only: status_bad_amplitude, status_bad_momenta, status_bad_mu2, status_ok
   use minorloop_c_api_amplitude_handle, only: planned_at
   use minorloop_c_api_arguments, only: columns, counts_refusal, shared_momenta, shared_mu2
   use minorloop_c_api_options, only: read_options
   use minorloop_interface_planned, only: mu2_refusal, planned_type
   implicit none(type, external)
   private
   public :: read_inputs

   type, public :: call_type
      type(planned_type), pointer :: planned => null()
      type(request_type) :: request
      type(amplitude_batch) :: batch
   end type call_type

contains

   !> Gives a refusal or status_ok. An empty batch may have null arrays.
   integer(c_int) function read_inputs(asked, amplitude, points, shared, momenta, mu2, options) result(status)
      type(call_type), intent(out) :: asked
      type(c_ptr), intent(in) :: amplitude, momenta, mu2, options
      integer(i8), intent(in) :: points
      integer(c_int), intent(in) :: shared

      asked%planned => planned_at(amplitude)
      status = counts_refusal(points, shared, shared_momenta + shared_mu2)
      if (.not. c_associated(amplitude)) status = status_bad_amplitude
      if (status == status_ok) call read_options(options, asked%request, status)
      if (status /= status_ok .or. points == 0) return
      if (.not. c_associated(mu2)) status = status_bad_mu2
      if (.not. c_associated(momenta)) status = status_bad_momenta
      if (status /= status_ok) return
      asked%batch%points = points
      call c_f_pointer(momenta, asked%batch%momenta, &
                       [4_i8, size(asked%planned%plan%legs, kind=i8), columns(points, shared, shared_momenta)])
      call c_f_pointer(mu2, asked%batch%mu2, [columns(points, shared, shared_mu2)])
      status = mu2_refusal(asked%batch)
   end function read_inputs
end module minorloop_c_api_amplitude_inputs
