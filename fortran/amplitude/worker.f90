!> One thread's work on an amplitude: its memory, the batch of one loop, and the first attempt at all loops together.
module minorloop_amplitude_worker
   use, intrinsic :: iso_c_binding, only: c_associated, c_f_pointer
   use minorloop_base_kinds, only: dp, i8
   use minorloop_base_labels, only: component_count, max_part_lines
   use minorloop_base_request, only: request_type, batch_type, quantity_tensor
   use minorloop_base_attempt, only: attempt_type, outcome_type, max_lanes
   use minorloop_graph_pinches, only: second_spare
   use minorloop_graph_sharing, only: graph_type
   use minorloop_evaluation_scratch, only: scratch_type, formed_type
   use minorloop_evaluation_machine, only: end_streams
   use minorloop_evaluation_ladder, only: shared_attempt
   use minorloop_evaluation_dispatch, only: block_size, evaluate_block
   use minorloop_evaluation_queue, only: waiting_type
   use minorloop_amplitude_plan, only: amplitude_type
   use minorloop_amplitude_points, only: points_type, open_points, give_inputs
   use minorloop_amplitude_staging, only: stage_type, open_stage, enter_stage, leave_stage
   use minorloop_amplitude_request, only: amplitude_batch, tensor_arrays
   implicit none(type, external)
   private
   public :: open_worker, select_loop, select_outputs, lay_tensors, attempt_together

   !> In `first_error`.
   real(dp), parameter, public :: not_attempted = -2, met_tolerance = -1
   !> A pool for sixteen points takes about a kilobyte an entry. A larger graph takes its points one by one.
   integer(i8), parameter :: most_entries_in_lanes = 2**15

   type, public :: worker_type
      type(amplitude_type), pointer :: amplitude => null()
      type(amplitude_batch) :: whole
      type(request_type) :: request !< of the loop at hand, as `batch` is
      type(batch_type) :: batch
      type(points_type) :: points
      type(graph_type) :: graph
      type(stage_type) :: stage
      type(scratch_type) :: shared, alone
      !> By point and loop: the squared relative error that wider arithmetic can remove from its first attempt.
      real(dp), allocatable :: first_error(:, :)
      integer(i8), allocatable :: chosen(:) !< room for a list of points
      type(waiting_type), allocatable :: waiting(:), spare(:)
      !> For a total, what each loop adds: the outputs of a batch with numerators, with the loops on one more axis.
      complex(dp), allocatable :: values(:, :), uv(:, :)
      real(dp), allocatable :: errors(:, :)
   end type worker_type

contains

   !> Makes room for so many points at a time, unless there is no memory.
   logical function open_worker(worker, amplitude, request, whole, room) result(opened)
      type(worker_type), intent(inout), target :: worker
      type(amplitude_type), intent(in), target :: amplitude
      type(request_type), intent(in) :: request
      type(amplitude_batch), intent(in) :: whole
      integer, intent(in) :: room
      integer(i8) :: sums
      integer :: status

      worker%amplitude => amplitude
      worker%whole = whole
      worker%request = request_type(quantity=quantity_tensor, tolerance=request%tolerance, method=request%method, &
                                    instructions=request%instructions, small_masses=request%small_masses, &
                                    small_mass_count=request%small_mass_count)
      worker%shared%graph => worker%graph
      worker%graph%expected_entries = int(min(amplitude%entries, 2_i8**24))
      sums = 0
      if (.not. associated(whole%tensors)) sums = size(whole%values, 2, i8)*room
      associate (loops => size(amplitude%loop))
         allocate (worker%graph%node(size(amplitude%demand)), worker%first_error(room, loops), worker%chosen(room), &
                   worker%waiting(room), worker%spare(room), worker%values(3*sums, loops), worker%uv(sums, loops), &
                   worker%errors(2*sums, loops), stat=status)
      end associate
      opened = status == 0
      if (opened) opened = open_points(worker%points, amplitude, room)
      if (associated(whole%tensors)) call open_stage(worker%stage, amplitude, whole%points)
      if (opened) worker%shared%formed = formed_type(worker%points%invariants, worker%points%chords)
   end function open_worker

   !> Makes the worker's request and batch those of one loop, with its inputs set at the chosen points.
   subroutine select_loop(worker, loop, chosen)
      type(worker_type), intent(inout), target :: worker
      integer, intent(in) :: loop
      integer(i8), intent(in) :: chosen(:)

      call give_inputs(worker%points, worker%amplitude, loop, chosen, worker%batch)
      call select_outputs(worker, loop)
   end subroutine select_loop

   !> The same without the invariants and the chords.
   subroutine select_outputs(worker, loop)
      type(worker_type), intent(inout), target :: worker
      integer, intent(in) :: loop
      integer :: components, sums

      worker%request%lines = worker%amplitude%loop(loop)%lines
      worker%request%rank = worker%amplitude%loop(loop)%rank
      worker%batch%masses(1:worker%request%lines, 1:1) => worker%amplitude%loop(loop)%masses
      components = component_count(worker%request%rank)
      associate (batch => worker%batch, before => worker%points%before, count => worker%points%count)
         if (associated(worker%whole%tensors)) then
            call lay_tensors(worker%whole%tensors(loop), components, worker%request%rank + 1, before, count, batch)
            return
         end if
         sums = size(worker%whole%values, 2)
         batch%values(1:3, 1:sums, 1:count) => worker%values(:, loop)
         batch%error(1:2*sums, 1:count) => worker%errors(:, loop)
         if (associated(worker%whole%uv)) batch%uv(1:sums, 1:count) => worker%uv(:, loop)
         associate (given => worker%whole%numerators(loop))
            batch%sum_stride = given%sum_stride
            batch%point_stride = given%point_stride
            call c_f_pointer(given%first, batch%numerators, &
                             [(before + count - 1)*given%point_stride + (sums - 1)*given%sum_stride + components])
            batch%numerators => batch%numerators(before*given%point_stride + 1:)
         end associate
      end associate
   end subroutine select_outputs

   subroutine lay_tensors(arrays, components, ranks, before, count, batch)
      type(tensor_arrays), intent(in) :: arrays
      integer, intent(in) :: components, ranks, count
      integer(i8), intent(in) :: before
      type(batch_type), intent(inout) :: batch

      associate (last => before + count)
         call c_f_pointer(arrays%values, batch%values, [3_i8, int(components, i8), last])
         batch%values => batch%values(:, :, before + 1:)
         call c_f_pointer(arrays%status, batch%status, [last])
         batch%status => batch%status(before + 1:)
         nullify (batch%uv, batch%error, batch%bits)
         if (c_associated(arrays%uv)) then
            call c_f_pointer(arrays%uv, batch%uv, [int(components, i8), last])
            batch%uv => batch%uv(:, before + 1:)
         end if
         if (c_associated(arrays%error)) then
            call c_f_pointer(arrays%error, batch%error, [int(ranks, i8), last])
            batch%error => batch%error(:, before + 1:)
         end if
         if (c_associated(arrays%bits)) then
            call c_f_pointer(arrays%bits, batch%bits, [last])
            batch%bits => batch%bits(before + 1:)
         end if
      end associate
   end subroutine lay_tensors

   !> Takes all loops through the graph in doubles, a block of points at a time, and sets `first_error`.
   subroutine attempt_together(worker)
      type(worker_type), intent(inout), target :: worker
      integer(i8) :: indices(max_lanes), computed
      integer :: count, taken, done, dropped, lane

      worker%batch%points = worker%points%count
      worker%batch%mu2 => worker%whole%mu2
      if (size(worker%whole%mu2) > 1) worker%batch%mu2 => worker%whole%mu2(worker%points%before + 1:)
      count = 0
      do lane = 1, worker%points%count
         if (worker%points%scaling(lane) == 0) cycle
         count = count + 1
         worker%chosen(count) = lane
      end do
      worker%first_error = not_attempted
      ! The first lane never drops out, so each round is shorter than the last.
      do while (count > 0)
         done = 0
         dropped = 0
         do while (done < count)
            taken = 1
            if (worker%amplitude%entries <= most_entries_in_lanes) taken = block_size(shared_attempt(worker%request), &
                                                                                      count - done)
            indices(:taken) = worker%chosen(done + 1:done + taken)
            call attempt_block(worker, indices(:taken), computed)
            do lane = 1, taken
               if (btest(computed, lane - 1)) cycle
               dropped = dropped + 1
               worker%chosen(dropped) = indices(lane)
            end do
            done = done + taken
         end do
         count = dropped
      end do
      if (worker%stage%is_open) call end_streams()
   end subroutine attempt_together

   !> A lane that drops out of one loop has spoilt nodes for the others, so it drops out of all.
   subroutine attempt_block(worker, indices, computed)
      type(worker_type), intent(inout), target :: worker
      integer(i8), intent(in), contiguous :: indices(:)
      integer(i8), intent(out) :: computed
      type(attempt_type) :: attempt
      type(outcome_type) :: outcome
      logical :: is_staged
      integer :: loop, lane, node

      attempt = shared_attempt(worker%request)
      attempt%scaling = worker%points%scaling(indices(1))
      computed = 0
      do lane = 1, size(indices)
         if (worker%points%scaling(indices(lane)) == attempt%scaling) computed = ibset(computed, lane - 1)
      end do
      associate (graph => worker%graph, amplitude => worker%amplitude)
         worker%shared%formed%active = 0
         graph%entries = second_spare
         graph%placed = not(0_i8)
         do node = 1, size(graph%node)
            graph%node(node)%demand = amplitude%demand(node)
            graph%node(node)%before = 0
            graph%node(node)%lesson = 0
         end do
         do loop = 1, size(amplitude%loop)
            call select_shared(worker, loop, indices, is_staged)
            associate (before => amplitude%loop(loop)%before, subsets => maskr(worker%request%lines))
               graph%placement(:subsets) = amplitude%placement(before + 1:before + subsets)
            end associate
            attempt%request%lines = worker%request%lines
            attempt%request%rank = worker%request%rank
            attempt%rank = worker%request%rank
            call evaluate_block(attempt, worker%batch, size(indices), indices, worker%shared, outcome)
            if (is_staged) call leave_stage(worker%stage)
            if (outcome%out_of_memory) then
               ! The loops that are left go alone, and find out there whether they have room.
               worker%first_error(indices, loop:) = not_attempted
               return
            end if
            computed = iand(computed, outcome%computed)
            do lane = 1, size(indices)
               worker%first_error(indices(lane), loop) = merge(met_tolerance, outcome%reducible(lane), &
                                                               btest(outcome%accurate, lane - 1))
            end do
         end do
      end associate
   end subroutine attempt_block

   !> Up to six lines, the block takes its inputs from what was formed, and consecutive points may use the stage.
   subroutine select_shared(worker, loop, indices, is_staged)
      type(worker_type), intent(inout), target :: worker
      integer, intent(in) :: loop
      integer(i8), intent(in), contiguous :: indices(:)
      logical, intent(out) :: is_staged

      is_staged = .false.
      associate (own => worker%amplitude%loop(loop), formed => worker%shared%formed, count => size(indices))
         if (own%lines > max_part_lines .or. worker%request%small_mass_count > 0) then
            nullify (formed%invariant)
            call select_loop(worker, loop, indices)
            return
         end if
         formed%invariant => own%invariant
         formed%chord => own%chord
         call select_outputs(worker, loop)
         is_staged = worker%stage%is_open .and. indices(count) - indices(1) == count - 1
         formed%skipped = merge(indices(1) - 1, 0_i8, is_staged)
         if (.not. is_staged) return
         call lay_tensors(worker%whole%tensors(loop), component_count(own%rank), own%rank + 1, &
                          worker%points%before + formed%skipped, count, worker%batch)
         call enter_stage(worker%stage, worker%batch)
      end associate
   end subroutine select_shared
end module minorloop_amplitude_worker
