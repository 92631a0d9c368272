!> What a caller asks of an amplitude, and where the numbers lie.
module minorloop_amplitude_request
   use, intrinsic :: iso_c_binding, only: c_ptr
   use minorloop_base_kinds, only: dp, i4, i8
   implicit none(type, external)
   private

   !> Where the tensor of one loop goes: the outputs of `minorloop_tensor_batch`, each contiguous, with the points on
   !> the slowest axis. `uv`, `error` and `bits` may be null.
   type, bind(c), public :: tensor_arrays
      type(c_ptr) :: values, uv, error, bits, status
   end type tensor_arrays

   !> The factors of one loop's components, which are neighbours. The strides count complex numbers, and may be 0.
   type, bind(c), public :: numerator_array
      type(c_ptr) :: first
      integer(i8) :: sum_stride, point_stride
   end type numerator_array

   !> The last axis counts points; an input whose last axis has length 1 serves them all.
   type, public :: amplitude_batch
      integer(i8) :: points = 0
      real(dp), pointer, contiguous :: momenta(:, :, :) => null() !< (4, leg, point), all incoming
      real(dp), pointer, contiguous :: mu2(:) => null()

      !> For each loop. If this is associated, the tensors are wanted, and none of what follows is.
      type(tensor_arrays), pointer, contiguous :: tensors(:) => null()

      type(numerator_array), pointer, contiguous :: numerators(:) => null() !< for each loop
      complex(dp), pointer, contiguous :: values(:, :, :) => null() !< (3, sum, point)
      integer(i4), pointer, contiguous :: status(:, :) => null() !< (sum, point), as the rest, which may be left out
      complex(dp), pointer, contiguous :: uv(:, :) => null()
      !> Relative to the largest of the finite part and the poles, however large that makes it; absolute if all vanish.
      real(dp), pointer, contiguous :: error(:, :) => null()
      integer(i4), pointer, contiguous :: bits(:, :) => null() !< of the widest arithmetic that the point took
   end type amplitude_batch
end module minorloop_amplitude_request
