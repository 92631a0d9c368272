!> The tensors of an amplitude's loops as Fortran receives them.
module minorloop_interface_loop_tensors
   use, intrinsic :: iso_c_binding, only: c_loc
   use minorloop_amplitude_plan, only: amplitude_type
   use minorloop_amplitude_request, only: tensor_arrays
   use minorloop_base_kinds, only: dp, i4, i8
   use minorloop_base_labels, only: component_count
   implicit none(type, external)
   private
   public :: make_room, release, arrays_of

   !> The outputs of `minorloop_tensor_batch` for one loop.
   type, public :: minorloop_loop_tensor
      complex(dp), allocatable :: values(:, :, :) !< (0:2, component, point)
      complex(dp), allocatable :: uv(:, :) !< (component, point)
      real(dp), allocatable :: error(:, :) !< (0:rank, point)
      integer(i4), allocatable :: bits(:), status(:) !< (point)
   end type minorloop_loop_tensor

contains

   !> Keeps what fits, and allocates the rest anew. `failure` is 0 unless there is no memory.
   subroutine make_room(tensors, plan, points, failure)
      type(minorloop_loop_tensor), intent(inout), allocatable :: tensors(:)
      type(amplitude_type), intent(in) :: plan
      integer(i8), intent(in) :: points
      integer, intent(out) :: failure
      integer :: loop

      failure = 0
      if (allocated(tensors)) then
         if (lbound(tensors, 1) /= 1 .or. size(tensors) /= size(plan%loop)) call release(tensors)
      end if
      if (.not. allocated(tensors)) allocate (tensors(size(plan%loop)), stat=failure)
      if (failure /= 0) return
      do loop = 1, size(tensors)
         failure = merge(0, 1, has_room(tensors(loop), plan%loop(loop)%rank, points))
         if (failure /= 0) return
      end do
   end subroutine make_room

   !> It cannot fail, but without `stat` it would link a routine that stops the program.
   subroutine release(tensors)
      type(minorloop_loop_tensor), intent(inout), allocatable :: tensors(:)
      integer :: ignored

      ! allow(unchecked-stat)
      if (allocated(tensors)) deallocate (tensors, stat=ignored)
   end subroutine release

   logical function has_room(tensor, rank, points)
      type(minorloop_loop_tensor), intent(inout) :: tensor
      integer, intent(in) :: rank
      integer(i8), intent(in) :: points
      integer(i8) :: components
      integer :: failure

      components = component_count(rank)
      has_room = allocated(tensor%values) .and. allocated(tensor%uv) .and. allocated(tensor%error) .and. &
                 allocated(tensor%bits) .and. allocated(tensor%status)
      if (has_room) then
         has_room = all(shape(tensor%values, i8) == [3_i8, components, points]) .and. &
                    all(shape(tensor%uv, i8) == [components, points]) .and. &
                    all(shape(tensor%error, i8) == [rank + 1_i8, points]) .and. &
                    size(tensor%bits, kind=i8) == points .and. size(tensor%status, kind=i8) == points
      end if
      if (has_room) return
      tensor = minorloop_loop_tensor()
      allocate (tensor%values(0:2, components, points), stat=failure)
      if (failure == 0) allocate (tensor%uv(components, points), stat=failure)
      if (failure == 0) allocate (tensor%error(0:rank, points), stat=failure)
      if (failure == 0) allocate (tensor%bits(points), stat=failure)
      if (failure == 0) allocate (tensor%status(points), stat=failure)
      has_room = failure == 0
   end function has_room

   !> Of a tensor with room for at least one point.
   type(tensor_arrays) function arrays_of(tensor)
      type(minorloop_loop_tensor), intent(in), target :: tensor

      arrays_of = tensor_arrays(c_loc(tensor%values), c_loc(tensor%uv), c_loc(tensor%error), c_loc(tensor%bits), &
                                c_loc(tensor%status))
   end function arrays_of
end module minorloop_interface_loop_tensors
