!> Finishes the tensors of an amplitude: a loop that missed its tolerance in the graph climbs the ladder alone.
module minorloop_amplitude_tensors
   use, intrinsic :: iso_c_binding, only: c_associated, c_f_pointer
   use minorloop_base_kinds, only: i4, i8
   use minorloop_base_status, only: status_ok, status_not_finite
   use minorloop_base_attempt, only: double_bits
   use minorloop_evaluation_queue, only: admit, give_up
   use minorloop_evaluation_chunk, only: climb, skip_first_attempt
   use minorloop_amplitude_request, only: tensor_arrays
   use minorloop_amplitude_worker, only: worker_type, select_loop, not_attempted, met_tolerance
   implicit none(type, external)
   private
   public :: finish_tensors

contains

   subroutine finish_tensors(worker)
      type(worker_type), intent(inout), target :: worker
      integer(i8) :: point
      integer :: loop, missed, count, at
      logical :: all_finite

      all_finite = all(worker%points%is_finite(:worker%points%count))
      do loop = 1, size(worker%amplitude%loop)
         missed = 0
         do point = 1, worker%points%count
            if (worker%first_error(point, loop) == met_tolerance .or. .not. worker%points%is_finite(point)) cycle
            missed = missed + 1
            worker%chosen(missed) = point
         end do
         call pass_all(worker%whole%tensors(loop), worker%points%before, worker%points%count)
         if (missed == 0 .and. all_finite) cycle
         call select_loop(worker, loop, worker%chosen(:missed))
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

   !> Marks a run of points as settled by their first attempt.
   subroutine pass_all(arrays, before, count)
      type(tensor_arrays), intent(in) :: arrays
      integer(i8), intent(in) :: before
      integer, intent(in) :: count
      integer(i4), pointer, contiguous :: marks(:)

      call c_f_pointer(arrays%status, marks, [before + count])
      marks(before + 1:) = status_ok
      if (.not. c_associated(arrays%bits)) return
      call c_f_pointer(arrays%bits, marks, [before + count])
      marks(before + 1:) = double_bits
   end subroutine pass_all
end module minorloop_amplitude_tensors
