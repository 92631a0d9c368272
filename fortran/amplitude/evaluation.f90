!> The entry to whole amplitudes: checks the momenta, and shares the points out among threads, a chunk at a time.
module minorloop_amplitude_evaluation
   use, intrinsic :: iso_c_binding, only: c_ptr, c_loc, c_funloc, c_f_pointer
   use minorloop_base_kinds, only: dp, i8
   use minorloop_base_labels, only: component_count, max_legs
   use minorloop_base_status, only: status_ok, status_out_of_memory
   use minorloop_base_request, only: request_type, batch_type, instructions_automatic, small_masses_of
   use minorloop_base_attempt, only: max_lanes
   use minorloop_momenta_events, only: event_type, load_event, refusal
   use minorloop_evaluation_machine, only: best_instructions, core_count, run_vector_code, run_threads, take_ticket
   use minorloop_evaluation_queue, only: give_up
   use minorloop_amplitude_plan, only: amplitude_type
   use minorloop_amplitude_points, only: set_points
   use minorloop_amplitude_request, only: amplitude_batch
   use minorloop_amplitude_worker, only: worker_type, open_worker, lay_tensors, attempt_together
   use minorloop_amplitude_tensors, only: finish_tensors
   use minorloop_amplitude_totals, only: finish_totals, give_up_totals
   implicit none(type, external)
   private
   public :: evaluate_amplitude

   !> A long chunk fills the lanes of the rare attempts. It has at most so many points, and so many sums of one loop.
   integer(i8), parameter :: longest_chunk = 512, most_loop_sums = 2**16
   !> So many loops at one point each pay for starting a thread.
   integer(i8), parameter :: loops_per_thread = 512

   type :: job_type
      type(amplitude_type), pointer :: amplitude => null()
      type(request_type) :: request
      type(amplitude_batch) :: batch
      integer(i8) :: chunk, next_chunk
      integer :: status
      real(dp) :: legs(max_legs) = 0 !< with zeros for the small masses
   end type job_type

contains

   !> Gives a refusal of the momenta, and then writes nothing; or else the first status that any point has.
   !> Of the request only the tolerance, the threads, the method, the instructions and the small masses count.
   integer function evaluate_amplitude(amplitude, request, batch) result(status)
      type(amplitude_type), intent(in), target :: amplitude
      type(request_type), intent(in) :: request
      type(amplitude_batch), intent(in) :: batch
      type(job_type), target :: job
      integer(i8) :: threads, per_point, longest
      integer :: leg

      status = status_ok
      if (batch%points == 0) return
      job = job_type(amplitude, request, batch, 0, 0, status_ok)
      if (request%instructions == instructions_automatic) job%request%instructions = best_instructions()
      do leg = 1, size(amplitude%legs)
         job%legs(leg) = merge(0.0_dp, amplitude%legs(leg), any(small_masses_of(request) == amplitude%legs(leg)))
      end do
      call run_vector_code(c_funloc(check_momenta), c_loc(job))
      status = job%status
      if (status /= status_ok) return

      threads = max(1_i8, min(batch%points, batch%points*size(amplitude%loop)/loops_per_thread))
      if (threads > 1 .and. request%threads == 0) job%request%threads = core_count()
      threads = max(1_i8, min(threads, int(job%request%threads, i8)))
      per_point = size(amplitude%loop)
      if (.not. associated(batch%tensors)) per_point = per_point*max(size(batch%values, 2), 1)
      longest = max(min(longest_chunk, most_loop_sums/per_point), 1_i8)
      job%chunk = min((batch%points - 1)/threads + 1, longest)
      if (job%chunk > max_lanes .and. job%chunk < batch%points) job%chunk = job%chunk &
                                                                            + modulo(-job%chunk, int(max_lanes, i8))
      call run_threads(int(threads), c_funloc(evaluate_chunks), c_loc(job))
      status = first_status(amplitude, batch)
   end function evaluate_amplitude

   subroutine check_momenta(context) bind(c, name="")
      type(c_ptr), value :: context
      type(job_type), pointer :: job
      type(event_type) :: event
      integer(i8) :: point

      call c_f_pointer(context, job)
      do point = 1, size(job%batch%momenta, 3, i8)
         call load_event(event, job%batch%momenta(:, :, point), job%amplitude%legs)
         job%status = refusal(event)
         if (job%status /= status_ok .and. job%request%small_mass_count > 0) then
            call load_event(event, job%batch%momenta(:, :, point), job%legs(:size(job%amplitude%legs)))
            job%status = refusal(event)
         end if
         if (job%status /= status_ok) return
      end do
   end subroutine check_momenta

   subroutine evaluate_chunks(context) bind(c, name="")
      type(c_ptr), value :: context
      type(job_type), pointer :: job
      type(worker_type), target :: worker
      integer(i8) :: before
      integer :: count
      logical :: has_memory

      call c_f_pointer(context, job)
      has_memory = open_worker(worker, job%amplitude, job%request, job%batch, int(job%chunk))
      do
         before = take_ticket(job%next_chunk)*job%chunk
         if (before >= job%batch%points) exit
         count = int(min(job%chunk, job%batch%points - before))
         if (.not. has_memory) then
            call give_up_chunk(job%amplitude, job%batch, before, count)
            cycle
         end if
         call set_points(worker%points, job%amplitude, job%legs(:size(job%amplitude%legs)), job%batch, before, count)
         call attempt_together(worker)
         if (associated(job%batch%tensors)) then
            call finish_tensors(worker)
         else
            call finish_totals(worker)
         end if
      end do
   end subroutine evaluate_chunks

   subroutine give_up_chunk(amplitude, batch, before, count)
      type(amplitude_type), intent(in) :: amplitude
      type(amplitude_batch), intent(in) :: batch
      integer(i8), intent(in) :: before
      integer, intent(in) :: count
      type(batch_type) :: own
      integer(i8) :: point
      integer :: loop

      if (.not. associated(batch%tensors)) then
         call give_up_totals(batch, before + 1, before + count, status_out_of_memory)
         return
      end if
      do loop = 1, size(amplitude%loop)
         associate (rank => amplitude%loop(loop)%rank)
            call lay_tensors(batch%tensors(loop), component_count(rank), rank + 1, before, count, own)
         end associate
         do point = 1, count
            call give_up(own, point, status_out_of_memory)
         end do
      end do
   end subroutine give_up_chunk

   integer function first_status(amplitude, batch) result(status)
      type(amplitude_type), intent(in) :: amplitude
      type(amplitude_batch), intent(in) :: batch
      integer(kind(batch%status)), pointer :: of_loop(:)
      integer(i8) :: point, earliest
      integer :: loop

      status = status_ok
      earliest = batch%points + 1
      if (associated(batch%tensors)) then
         do loop = 1, size(amplitude%loop)
            call c_f_pointer(batch%tensors(loop)%status, of_loop, [batch%points])
            call take_earlier(of_loop)
         end do
      else
         do loop = 1, size(batch%status, 1)
            call take_earlier(batch%status(loop, :))
         end do
      end if
   contains
      subroutine take_earlier(statuses)
         integer(kind(batch%status)), intent(in) :: statuses(:)

         do point = 1, earliest - 1
            if (statuses(point) == status_ok) cycle
            status = statuses(point)
            earliest = point
            return
         end do
      end subroutine take_earlier
   end function first_status
end module minorloop_amplitude_evaluation
