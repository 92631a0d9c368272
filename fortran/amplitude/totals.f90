!> Adds up the loops of an amplitude, with the tolerance on each sum. While a sum misses it, the loops whose errors
!> matter to that sum take wider arithmetic. What the rounding of the numerators leaves open is a floor: it is part of
!> the error, and no loop is widened far below it. So a sum that vanishes ends there.
module minorloop_amplitude_totals
   use minorloop_base_kinds, only: dp, i8, not_a_number, complex_nan
   use minorloop_base_labels, only: component_count
   use minorloop_base_status, only: status_ok, status_inaccurate, status_not_finite, status_out_of_memory
   use minorloop_base_request, only: request_type
   use minorloop_base_attempt, only: attempt_type, outcome_type, max_lanes
   use minorloop_momenta_four_vectors, only: add
   use minorloop_evaluation_inspection, only: inspection_type, mass_summary, summarise, inspect
   use minorloop_evaluation_ladder, only: attempt_at, first_wide_rung, last_rung, rung_bits, plain_rung, wide_rung, &
                                          first_multi_rung
   use minorloop_evaluation_dispatch, only: block_size, evaluate_block
   use minorloop_amplitude_request, only: amplitude_batch
   use minorloop_amplitude_worker, only: worker_type, select_loop, select_outputs, not_attempted
   implicit none(type, external)
   private
   public :: finish_totals, give_up_totals

   !> The errors of the loops may be so much of the floor.
   real(dp), parameter :: share_of_floor = 0.5_dp
   !> What a loop asks of the steps that leave something out, since its own size says nothing of what the sum needs.
   real(dp), parameter :: tolerance_of_loops = 1.0e-15_dp

   type :: progress_type
      integer, allocatable :: rung(:, :) !< by point and loop, of the latest attempt; 0 before any
      integer, allocatable :: next(:, :) !< the rung that is due, or 0
      logical, allocatable :: is_last(:, :) !< a further rung would cost too much
      integer, allocatable :: status(:) !< by point: what its inputs, or a lack of memory, say of it
   end type progress_type

contains

   subroutine finish_totals(worker)
      type(worker_type), intent(inout), target :: worker
      type(progress_type) :: progress
      logical, allocatable :: is_open(:)
      integer :: point, loop, status

      associate (count => worker%points%count, loops => size(worker%amplitude%loop))
         allocate (progress%rung(count, loops), progress%next(count, loops), progress%is_last(count, loops), &
                   progress%status(count), is_open(count), stat=status)
         if (status /= 0) then
            call give_up_totals(worker%whole, worker%points%before + 1, worker%points%before + count, &
                                status_out_of_memory)
            return
         end if
         progress%status(:) = merge(status_ok, status_not_finite, worker%points%is_finite(:count))
         progress%rung(:, :) = plain_rung
         progress%next(:, :) = 0
         progress%is_last(:, :) = .false.
         do loop = 1, loops
            do point = 1, count
               if (worker%first_error(point, loop) /= not_attempted .or. .not. worker%points%is_finite(point)) cycle
               call inspect_loop(worker, loop, point, progress)
            end do
         end do
         is_open(:) = .true.
         do
            do loop = 1, loops
               if (any(progress%next(:, loop) > 0)) call attempt_due(worker, loop, progress)
            end do
            do point = 1, count
               if (is_open(point)) is_open(point) = .not. is_settled(worker, point, progress)
            end do
            if (.not. any(is_open)) exit
         end do
      end associate
   end subroutine finish_totals

   !> For a point that shares nothing.
   subroutine inspect_loop(worker, loop, point, progress)
      type(worker_type), intent(inout), target :: worker
      integer, intent(in) :: loop, point
      type(progress_type), intent(inout) :: progress
      type(mass_summary) :: summary
      type(inspection_type) :: found

      call select_loop(worker, loop, [int(point, i8)])
      call summarise(worker%request%lines, worker%batch%masses(:, 1), .false., summary)
      found = inspect(worker%request%lines, worker%batch%invariants(:, point), summary, 1.0_dp)
      progress%next(point, loop) = plain_rung
      if (found%extreme .and. last_rung(worker%request) >= first_multi_rung) then
         progress%next(point, loop) = first_multi_rung
      else if (found%extreme) then
         found%status = status_inaccurate
      end if
      if (found%status == status_ok) return
      if (progress%status(point) /= status_inaccurate) progress%status(point) = found%status
   end subroutine inspect_loop

   !> Takes one loop alone, at all points where a rung is due.
   subroutine attempt_due(worker, loop, progress)
      type(worker_type), intent(inout), target :: worker
      integer, intent(in) :: loop
      type(progress_type), intent(inout) :: progress
      type(attempt_type) :: attempt
      type(outcome_type) :: outcome
      integer(i8) :: indices(max_lanes)
      integer :: rung, count, point, lane

      do
         rung = maxval(progress%next(:, loop))
         if (rung == 0) exit
         count = 0
         do point = 1, worker%points%count
            if (progress%next(point, loop) /= rung) cycle
            count = count + 1
            indices(count) = point
            if (count == max_lanes) exit
         end do
         call select_loop(worker, loop, indices(:count))
         attempt = attempt_at(worker%request, rung)
         attempt%request%tolerance = tolerance_of_loops
         attempt%may_decline = .true.
         worker%alone%declined = .false.
         count = block_size(attempt, count)
         call evaluate_block(attempt, worker%batch, count, indices, worker%alone, outcome)
         do lane = 1, count
            if (worker%alone%declined) then
               call decline(indices(lane))
               cycle
            else if (outcome%out_of_memory) then
               progress%status(indices(lane)) = status_out_of_memory
            else if (.not. btest(outcome%computed, lane - 1)) then
               cycle
            end if
            progress%rung(indices(lane), loop) = rung
            progress%next(indices(lane), loop) = 0
         end do
      end do
   contains
      !> The loop keeps what it has. One that started in multiple precision still needs some values.
      subroutine decline(point)
         integer(i8), intent(in) :: point

         progress%is_last(point, loop) = .true.
         progress%next(point, loop) = 0
         if (rung /= first_multi_rung .or. progress%rung(point, loop) > plain_rung) return
         progress%next(point, loop) = plain_rung
         progress%status(point) = status_inaccurate
      end subroutine decline
   end subroutine attempt_due

   !> Stores the sums of a point, and makes the next rung due for the loops that keep one from its tolerance.
   logical function is_settled(worker, point, progress) result(settled)
      type(worker_type), intent(inout), target :: worker
      integer, intent(in) :: point
      type(progress_type), intent(inout) :: progress
      type(request_type) :: request
      real(dp) :: largest, error, floor, allowed, relative
      integer(i8) :: at, index
      integer :: sum, loop

      settled = .true.
      request = worker%request
      index = worker%points%before + point
      if (progress%status(point) >= status_not_finite) then
         call give_up_totals(worker%whole, index, index, progress%status(point))
         return
      end if
      associate (whole => worker%whole, loops => size(worker%amplitude%loop), tolerance => worker%request%tolerance)
         do sum = 1, size(whole%values, 2)
            at = sum + size(whole%values, 2, i8)*(point - 1)
            call add_loops(worker%values(3*at - 2:3*at, :), whole%values(:, sum, index))
            if (associated(whole%uv)) call add_loops(worker%uv(at:at, :), whole%uv(sum:sum, index))
            error = root_of_squares(worker%errors(2*at - 1, :))
            floor = root_of_squares(worker%errors(2*at, :))
            largest = maxval(abs(whole%values(:, sum, index)))
            relative = hypot(error, floor)/merge(largest, 1.0_dp, largest > 0) + epsilon(error)/2
            if (.not. relative < huge(error)) then
               if (.not. has_finite_numerators(worker, sum, index)) then
                  call give_up_sum(whole, sum, index, status_not_finite)
                  cycle
               end if
               ! Some loop has no digit, and then neither size is known.
               largest = 0
               floor = 0
               relative = huge(error)
            end if
            whole%status(sum, index) = progress%status(point)
            if (associated(whole%error)) whole%error(sum, index) = relative
            if (relative <= tolerance .and. (largest > 0 .or. error + floor == 0)) cycle
            whole%status(sum, index) = status_inaccurate
            allowed = max(share_of_floor*floor, sqrt(max((tolerance*max(largest - error, 0.0_dp))**2 - floor**2, &
                                                         0.0_dp)))
            if (error <= share_of_floor*floor) cycle
            ! If no loop had more than this, their errors together would be allowed.
            allowed = allowed/sqrt(real(2*loops, dp))
            do loop = 1, loops
               associate (own => worker%errors(2*at - 1, loop), rung => progress%rung(point, loop))
                  if (own <= allowed .or. (relative == huge(error) .and. own < huge(error))) cycle
                  request%lines = worker%amplitude%loop(loop)%lines
                  request%rank = worker%amplitude%loop(loop)%rank
                  if (max(rung + 1, wide_rung) > last_rung(request) .or. progress%is_last(point, loop)) cycle
                  progress%next(point, loop) = max(rung + 1, first_wide_rung(request))
               end associate
               settled = .false.
            end do
         end do
         if (associated(whole%bits)) then
            where (whole%status(:, index) < status_not_finite) whole%bits(:, &
               index) = rung_bits(maxval(progress%rung(point, :)))
         end if
      end associate
   end function is_settled

   !> Rounded once, however much the loops cancel.
   pure subroutine add_loops(terms, totals)
      complex(dp), intent(in) :: terms(:, :) !< by order and loop
      complex(dp), intent(out) :: totals(:)
      real(dp) :: total(2), lost(2)
      integer :: order, loop

      do order = 1, size(totals)
         total = 0
         lost = 0
         do loop = 1, size(terms, 2)
            call add([real(terms(order, loop)), aimag(terms(order, loop))], total, lost)
         end do
         totals(order) = cmplx(total(1) + lost(1), total(2) + lost(2), dp)
      end do
   end subroutine add_loops

   !> Without overflow or underflow on the way. It keeps a NaN.
   pure real(dp) function root_of_squares(numbers) result(root)
      real(dp), intent(in) :: numbers(:)

      root = sum(numbers)
      if (root > 0 .and. root <= huge(root)) root = root*sqrt(sum((numbers*(1/root))**2))
   end function root_of_squares

   logical function has_finite_numerators(worker, sum, index) result(finite)
      type(worker_type), intent(inout), target :: worker
      integer, intent(in) :: sum
      integer(i8), intent(in) :: index
      integer(i8) :: before
      integer :: loop

      finite = .true.
      do loop = 1, size(worker%amplitude%loop)
         call select_outputs(worker, loop)
         before = (index - worker%points%before - 1)*worker%batch%point_stride + (sum - 1)*worker%batch%sum_stride
         associate (own => worker%batch%numerators(before + 1:before + component_count(worker%request%rank)))
            finite = finite .and. all(abs(real(own)) <= huge(1.0_dp)) .and. all(abs(aimag(own)) <= huge(1.0_dp))
         end associate
      end do
   end function has_finite_numerators

   subroutine give_up_totals(whole, first, last, status)
      type(amplitude_batch), intent(in) :: whole
      integer(i8), intent(in) :: first, last
      integer, intent(in) :: status
      integer(i8) :: index
      integer :: sum

      do index = first, last
         do sum = 1, size(whole%values, 2)
            call give_up_sum(whole, sum, index, status)
         end do
      end do
   end subroutine give_up_totals

   subroutine give_up_sum(whole, sum, index, status)
      type(amplitude_batch), intent(in) :: whole
      integer, intent(in) :: sum, status
      integer(i8), intent(in) :: index

      whole%values(:, sum, index) = complex_nan
      whole%status(sum, index) = status
      if (associated(whole%uv)) whole%uv(sum, index) = complex_nan
      if (associated(whole%error)) whole%error(sum, index) = not_a_number
      if (associated(whole%bits)) whole%bits(sum, index) = 0
   end subroutine give_up_sum
end module minorloop_amplitude_totals
