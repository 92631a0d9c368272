!> A long batch of tensors is far larger than the processor's caches. Stored in place, each of its lines would first be
!> read from memory, and would push out the moments. So a block's results are put together in a small room, which stays
!> in the cache, and are streamed from there.
module minorloop_amplitude_staging
   use, intrinsic :: iso_c_binding, only: c_loc, c_size_t
   use minorloop_base_kinds, only: dp, i8
   use minorloop_base_labels, only: component_count
   use minorloop_base_request, only: batch_type
   use minorloop_base_attempt, only: max_lanes
   use minorloop_evaluation_machine, only: can_stream, stream
   use minorloop_amplitude_plan, only: amplitude_type
   implicit none(type, external)
   private
   public :: open_stage, enter_stage, leave_stage

   !> Results of fewer bytes may still be in a cache when the caller reads them.
   integer(i8), parameter :: fewest_bytes = 2**22

   type, public :: stage_type
      logical :: is_open = .false.
      complex(dp), allocatable :: values(:), uv(:)
      type(batch_type) :: own !< the points of a block, in the caller's arrays
   end type stage_type

contains

   !> Without memory it stays closed, which costs time alone.
   subroutine open_stage(stage, amplitude, points)
      type(stage_type), intent(inout) :: stage
      type(amplitude_type), intent(in) :: amplitude
      integer(i8), intent(in) :: points
      integer(i8) :: components
      integer :: most, loop, status

      if (points < max_lanes .or. can_stream() == 0) return
      components = 0
      most = 0
      do loop = 1, size(amplitude%loop)
         components = components + component_count(amplitude%loop(loop)%rank)
         most = max(most, component_count(amplitude%loop(loop)%rank))
      end do
      if (3*components*storage_size(stage%values)/8 < fewest_bytes/points) return
      allocate (stage%values(3*most*max_lanes), stage%uv(most*max_lanes), stat=status)
      stage%is_open = status == 0
   end subroutine open_stage

   !> For a batch that holds the points of one block.
   subroutine enter_stage(stage, batch)
      type(stage_type), intent(inout), target :: stage
      type(batch_type), intent(inout) :: batch

      stage%own%values => batch%values
      stage%own%uv => batch%uv
      associate (components => size(stage%own%values, 2), count => size(stage%own%values, 3))
         batch%values(1:3, 1:components, 1:count) => stage%values
         if (associated(batch%uv)) batch%uv(1:components, 1:count) => stage%uv
      end associate
   end subroutine enter_stage

   subroutine leave_stage(stage)
      type(stage_type), intent(in), target :: stage

      call stream(c_loc(stage%own%values), c_loc(stage%values), size(stage%own%values, kind=c_size_t))
      if (associated(stage%own%uv)) call stream(c_loc(stage%own%uv), c_loc(stage%uv), size(stage%own%uv, kind=c_size_t))
   end subroutine leave_stage
end module minorloop_amplitude_staging
