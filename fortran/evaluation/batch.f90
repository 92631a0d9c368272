!> The entry to the numerics: shares a batch out among threads, a chunk at a time.
module minorloop_evaluation_batch
   use, intrinsic :: iso_c_binding, only: c_ptr, c_loc, c_funloc, c_f_pointer, c_associated
   use minorloop_base_kinds, only: i8
   use minorloop_base_status, only: status_out_of_memory
   use minorloop_base_request, only: request_type, batch_type, instructions_automatic
   use minorloop_evaluation_scratch, only: scratch_type
   use minorloop_evaluation_machine, only: best_instructions, core_count, run_vector_code, run_threads, take_ticket
   use minorloop_evaluation_queue, only: waiting_type, give_up
   use minorloop_evaluation_chunk, only: evaluate_chunk
   implicit none(type, external)
   private
   public :: evaluate_batch

   !> A long chunk fills the lanes of the rare attempts; a short one balances the threads.
   integer(i8), parameter :: longest_chunk = 8192
   !> By the number of lines, the points that pay for starting a thread.
   integer(i8), parameter :: points_per_thread(8) = [2048, 1024, 256, 96, 32, 16, 8, 4]

   type :: job_type
      type(request_type) :: request
      type(batch_type), pointer :: batch => null()
      integer(i8) :: chunk, next_chunk
   end type job_type

contains

   subroutine evaluate_batch(request, batch)
      type(request_type), intent(in) :: request
      type(batch_type), intent(in), target :: batch
      type(job_type), target :: job
      integer(i8) :: threads, rounds

      if (batch%points == 0) return
      job%request = request
      job%batch => batch
      if (request%instructions == instructions_automatic) job%request%instructions = best_instructions()
      if (batch%points == 1) then
         call run_vector_code(c_funloc(evaluate_one), c_loc(job))
         return
      end if
      threads = max(1_i8, batch%points/points_per_thread(request%lines))
      ! A provider need not be re-entrant.
      if (c_associated(request%provider)) threads = 1
      if (threads > 1 .and. request%threads == 0) job%request%threads = core_count()
      threads = max(1_i8, min(threads, int(job%request%threads, i8)))
      rounds = (batch%points - 1)/(threads*longest_chunk) + 1
      job%chunk = (batch%points - 1)/(threads*rounds) + 1
      job%next_chunk = 0
      call run_threads(int(threads), c_funloc(evaluate_chunks), c_loc(job))
   end subroutine evaluate_batch

   subroutine evaluate_one(context) bind(c, name="")
      type(c_ptr), value :: context
      type(job_type), pointer :: job
      type(waiting_type) :: waiting(1), spare(1)
      type(scratch_type), target :: scratch

      call c_f_pointer(context, job)
      call evaluate_chunk(job%request, job%batch, 1_i8, waiting, spare, scratch)
   end subroutine evaluate_one

   subroutine evaluate_chunks(context) bind(c, name="")
      type(c_ptr), value :: context
      type(job_type), pointer :: job
      type(waiting_type), allocatable :: waiting(:), spare(:)
      type(scratch_type), target :: scratch
      integer(i8) :: first, last, index
      integer :: status

      call c_f_pointer(context, job)
      allocate (waiting(job%chunk), stat=status)
      if (status == 0) allocate (spare(job%chunk), stat=status)
      do
         first = take_ticket(job%next_chunk)*job%chunk + 1
         if (first > job%batch%points) exit
         last = min(first + job%chunk - 1, job%batch%points)
         if (status == 0) then
            call evaluate_chunk(job%request, job%batch, first, waiting(:last - first + 1), spare, scratch)
         else
            do index = first, last
               call give_up(job%batch, index, status_out_of_memory)
            end do
         end if
      end do
   end subroutine evaluate_chunks
end module minorloop_evaluation_batch
