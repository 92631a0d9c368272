!> Finishes the tensors of an amplitude: a loop that missed its tolerance in the graph climbs the ladder alone.
module minorloop_amplitude_tensors
   use minorloop_base_kinds, only: i8
   use minorloop_base_status, only: status_ok, status_not_finite
   use minorloop_base_attempt, only: double_bits
   use minorloop_evaluation_queue, only: admit, give_up
   use minorloop_evaluation_chunk, only: climb, skip_first_attempt
   use minorloop_amplitude_worker, only: worker_type, select_loop, not_attempted, met_tolerance
   implicit none(type, external)
   private
   public :: finish_tensors

contains

   subroutine finish_tensors(worker)
      type(worker_type), intent(inout), target :: worker
      integer(i8) :: point
      integer :: loop, missed, count, at

      do loop = 1, size(worker%amplitude%loop)
         missed = 0
         do point = 1, worker%points%count
            if (worker%first_error(point, loop) == met_tolerance .or. .not. worker%points%is_finite(point)) cycle
            missed = missed + 1
            worker%chosen(missed) = point
         end do
         call select_loop(worker, loop, worker%chosen(:missed), is_wide=.true.)
         worker%batch%status = status_ok
         if (associated(worker%batch%bits)) worker%batch%bits = double_bits
         do point = 1, worker%points%count
            if (.not. worker%points%is_finite(point)) call give_up(worker%batch, point, status_not_finite)
         end do
         count = 0
         do at = 1, missed
            point = worker%chosen(at)
            call admit(worker%request, worker%batch, point, point, worker%waiting, count)
            if (count == 0 .or. worker%first_error(point, loop) == not_attempted) cycle
            if (worker%waiting(count)%index /= point) cycle
            call skip_first_attempt(worker%request, worker%first_error(point, loop), worker%waiting(count))
         end do
         call climb(worker%request, worker%batch, worker%waiting, worker%spare, count, worker%alone)
      end do
   end subroutine finish_tensors
end module minorloop_amplitude_tensors
