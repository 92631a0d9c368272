!> Takes a run of points up the ladder of attempts, in blocks of points that take the same branches.
module minorloop_evaluation_chunk
   use, intrinsic :: iso_c_binding, only: c_loc
   use minorloop_base_kinds, only: dp, i4, i8
   use minorloop_base_status, only: status_ok, status_inaccurate, status_zero_cayley, status_out_of_memory, &
                                    status_divergent
   use minorloop_base_request, only: request_type, batch_type, method_double, quantity_coefficients
   use minorloop_base_attempt, only: attempt_type, outcome_type, max_lanes
   use minorloop_evaluation_scratch, only: scratch_type
   use minorloop_evaluation_machine, only: prefetch
   use minorloop_evaluation_forecast, only: bearable_growth
   use minorloop_evaluation_ladder, only: last_rung, next_rung, attempt_at, rung_bits, plain_rung, wide_rung, &
                                          first_multi_rung
   use minorloop_evaluation_queue, only: waiting_type, group_of, rung_of, admit, give_up, sort_by_group
   use minorloop_evaluation_dispatch, only: block_size, evaluate_block
   implicit none(type, external)
   private
   public :: evaluate_chunk, climb, skip_first_attempt

contains

   !> `waiting` has one element for each point from `first` on, and `spare` is as long.
   subroutine evaluate_chunk(request, batch, first, waiting, spare, scratch)
      type(request_type), intent(in) :: request
      type(batch_type), intent(in) :: batch
      integer(i8), intent(in) :: first
      type(waiting_type), intent(inout), contiguous :: waiting(:), spare(:)
      type(scratch_type), intent(inout), target :: scratch
      integer :: count

      count = 0
      if ((size(waiting) > 1 .or. request%rank == 0) .and. request%quantity == quantity_coefficients &
          .and. bearable_growth(request) == 0) then
         call attempt_in_order(request, batch, first, waiting, count, scratch)
      else
         call admit(request, batch, first, first + size(waiting) - 1, waiting, count)
      end if
      call climb(request, batch, waiting, spare, count, scratch)
   end subroutine evaluate_chunk

   !> For a point that has had its first attempt among others, with this squared error.
   pure subroutine skip_first_attempt(request, error, point)
      type(request_type), intent(in) :: request
      real(dp), intent(in) :: error
      type(waiting_type), intent(inout) :: point

      if (rung_of(point) /= plain_rung .or. last_rung(request) < wide_rung) return
      point%group = group_of(point%group, next_rung(request, plain_rung, error))
   end subroutine skip_first_attempt

   !> Takes waiting(:count) up the ladder until all are settled.
   subroutine climb(request, batch, waiting, spare, count, scratch)
      type(request_type), intent(in) :: request
      type(batch_type), intent(in) :: batch
      type(waiting_type), intent(inout), contiguous :: waiting(:), spare(:)
      integer, intent(inout) :: count
      type(scratch_type), intent(inout), target :: scratch
      integer :: start, finish, left

      do while (count > 0)
         if (count > 1) call sort_by_group(waiting(:count), spare(:count))
         left = 0
         start = 1
         do while (start <= count)
            do finish = start, count - 1
               if (waiting(finish + 1)%group /= waiting(start)%group) exit
            end do
            call attempt_all(request, batch, waiting(start:finish), spare, left, scratch)
            start = finish + 1
         end do
         count = left
         waiting(:count) = spare(:count)
      end do
   end subroutine climb

   !> The neighbours in a Monte Carlo run are alike, and inspecting them one by one would cost more than a scalar
   !> integral. So the first attempt takes them as they come, and only those that it does not settle are admitted.
   subroutine attempt_in_order(request, batch, first, waiting, count, scratch)
      type(request_type), intent(in) :: request
      type(batch_type), intent(in) :: batch
      integer(i8), intent(in) :: first
      type(waiting_type), intent(inout), contiguous :: waiting(:)
      integer, intent(inout) :: count
      type(scratch_type), intent(inout), target :: scratch
      integer :: taken, lane
      integer :: admitted !< at once after a block of unlike ones; it grows while those keep coming
      integer(i8), parameter :: in_order(max_lanes) = [(lane, lane=0, max_lanes - 1)]
      type(attempt_type) :: attempt
      type(outcome_type) :: outcome
      integer(i8) :: indices(max_lanes), next, last, missed

      attempt = attempt_at(request, plain_rung)
      attempt%uninspected = .true.
      admitted = 0
      next = first
      last = first + size(waiting) - 1
      do while (next <= last)
         taken = block_size(attempt, int(last - next + 1))
         indices = next + in_order
         if (request%rank == 0 .and. next + 2*taken - 1 <= last) call fetch_ahead(batch, next + taken, taken)
         call evaluate_block(attempt, batch, taken, indices, scratch, outcome)
         if (outcome%out_of_memory .or. outcome%zero_cayley .or. are_unlike(outcome%computed)) then
            admitted = 2*admitted + taken
            call admit(request, batch, next, min(next + admitted - 1, last), waiting, count)
            next = next + admitted
            cycle
         end if
         admitted = admitted/2
         call fill(batch%status(next:next + taken - 1), status_ok)
         if (associated(batch%bits)) call fill(batch%bits(next:next + taken - 1), attempt%bits)
         missed = iand(maskr(taken, i8), not(iand(outcome%computed, outcome%accurate)))
         do lane = 1, merge(taken, 0, missed /= 0)
            if (.not. btest(missed, lane - 1)) cycle
            ! The block has found nothing wrong with the inputs, so the point is admitted.
            call admit(request, batch, indices(lane), indices(lane), waiting, count)
            if (.not. btest(outcome%computed, lane - 1)) cycle
            if (is_settled(request, batch, plain_rung, outcome, lane, waiting(count))) count = count - 1
         end do
         next = next + taken
      end do
   contains
      pure logical function are_unlike(computed)
         integer(i8), intent(in) :: computed

         are_unlike = computed /= maskr(taken, i8)
         if (are_unlike) are_unlike = 2*popcnt(computed) <= taken
      end function are_unlike

      !> Through a pointer, the compiler would not know that the elements are neighbours.
      pure subroutine fill(array, value)
         integer(i4), intent(out) :: array(taken)
         integer, intent(in) :: value

         array = value
      end subroutine fill
   end subroutine attempt_in_order

   !> A simple scalar takes no longer to compute than to come from memory, so the next block is asked for early.
   subroutine fetch_ahead(batch, first, count)
      type(batch_type), intent(in) :: batch
      integer(i8), intent(in) :: first
      integer, intent(in) :: count

      if (size(batch%invariants, 2) > 1 .and. size(batch%invariants, 1) > 0) then
         call prefetch(c_loc(batch%invariants(1, first)), 8*count*size(batch%invariants, 1, i8))
      end if
      if (size(batch%masses, 2) > 1) call prefetch(c_loc(batch%masses(1, first)), 16*count*size(batch%masses, 1, i8))
      call prefetch(c_loc(batch%values(1, 1, first)), 16*count*size(batch%values, 1, i8))
   end subroutine fetch_ahead

   !> One attempt at each point of a group. Those that miss the tolerance are added to waiting(:left).
   subroutine attempt_all(request, batch, due, waiting, left, scratch)
      type(request_type), intent(in) :: request
      type(batch_type), intent(in) :: batch
      type(waiting_type), intent(inout), contiguous :: due(:), waiting(:)
      integer, intent(inout) :: left
      type(scratch_type), intent(inout), target :: scratch
      type(attempt_type) :: attempt
      type(outcome_type) :: outcome
      integer(i8) :: indices(max_lanes)
      integer :: rung, count, done, dropped, taken, lane

      rung = rung_of(due(1))
      attempt = attempt_at(request, rung)
      attempt%may_decline = .true.
      count = size(due)
      ! The first lane never drops out, so each round is shorter than the last.
      do while (count > 0)
         done = 0
         dropped = 0
         do while (done < count)
            taken = block_size(attempt, count - done)
            indices(:taken) = due(done + 1:done + taken)%index
            scratch%declined = .false.
            call evaluate_block(attempt, batch, taken, indices, scratch, outcome)
            do lane = 1, taken
               if (scratch%declined) then
                  ! The point keeps what it has. One that started here still needs some values.
                  batch%status(indices(lane)) = status_inaccurate
                  if (rung /= first_multi_rung .or. due(done + lane)%earlier_error < huge(1.0_dp)) cycle
                  left = left + 1
                  waiting(left) = waiting_type(indices(lane), group_of(due(done + lane)%group, plain_rung), 0, &
                                               status_inaccurate, last_try=.true.)
               else if (outcome%out_of_memory) then
                  call give_up(batch, indices(lane), status_out_of_memory)
               else if (.not. btest(outcome%computed, lane - 1)) then
                  dropped = dropped + 1
                  due(dropped) = due(done + lane)
               else if (.not. is_settled(request, batch, rung, outcome, lane, due(done + lane))) then
                  left = left + 1
                  waiting(left) = due(done + lane)
               end if
            end do
            done = done + taken
         end do
         count = dropped
      end do
   end subroutine attempt_all

   !> Gives the point its status, or else its next rung.
   logical function is_settled(request, batch, rung, outcome, lane, point)
      type(request_type), intent(in) :: request
      type(batch_type), intent(in) :: batch
      type(outcome_type), intent(in) :: outcome
      integer, intent(in) :: rung, lane
      type(waiting_type), intent(inout) :: point

      if (associated(batch%bits)) batch%bits(point%index) = rung_bits(rung)
      ! Wider arithmetic cannot help once the error is that of rounding the result, or if it has just changed nothing.
      is_settled = btest(outcome%accurate, lane - 1) .or. outcome%reducible(lane) < outcome%error(lane)/4 &
                   .or. point%last_try
      if (rung >= first_multi_rung .and. outcome%error(lane) < 1.0e99_dp) then
         is_settled = is_settled .or. abs(point%earlier_error/outcome%error(lane) - 1) < 1.0e-6_dp
      end if
      if (.not. is_settled) then
         if (rung == plain_rung .or. rung > wide_rung) point%earlier_error = outcome%error(lane)
         if (rung < last_rung(request)) then
            point%group = group_of(point%group, next_rung(request, rung, outcome%reducible(lane)))
            return
         else if (point%earlier_error < outcome%error(lane) .and. request%method == method_double) then
            ! The expansions made it worse.
            point%group = group_of(point%group, plain_rung)
            point%last_try = .true.
            return
         end if
         is_settled = .true.
      end if
      if (point%status /= status_inaccurate) then
         if (outcome%zero_cayley .and. request%rank > 0) point%status = status_zero_cayley
         if (btest(outcome%divergent, lane - 1)) point%status = status_divergent
      end if
      if (.not. outcome%error(lane) <= request%tolerance**2) point%status = status_inaccurate
      batch%status(point%index) = point%status
   end function is_settled
end module minorloop_evaluation_chunk
