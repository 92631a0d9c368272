!> Evaluates loops one call at a time, and keeps their sub-integrals for the calls that follow. The cache is the table
!> of a graph's nodes. A loop that misses its tolerance there is computed again alone, so what came before changes the
!> last bits of a result and never its accuracy.
module minorloop_evaluation_cache
   use, intrinsic :: iso_c_binding, only: c_ptr, c_funptr, c_int, c_loc, c_funloc, c_f_pointer
   use minorloop_base_kinds, only: dp, i8
   use minorloop_base_labels, only: max_lines, max_part_lines, max_rank, first_line, second_line
   use minorloop_base_status, only: status_ok, status_nearly_on_shell
   use minorloop_base_request, only: request_type, batch_type, quantity_coefficients, quantity_tensor, small_masses_of
   use minorloop_base_attempt, only: attempt_type, outcome_type
   use minorloop_graph_catalogue, only: catalogue_type, open_catalogue, empty_catalogue, number_of_list, mixed
   use minorloop_graph_demands, only: nothing_wanted
   use minorloop_graph_identity, only: name_line, name_leg, longest_key
   use minorloop_graph_pinches, only: most_subsets, second_spare
   use minorloop_graph_sharing, only: graph_type, lessons_per_size
   use minorloop_evaluation_scratch, only: scratch_type
   use minorloop_evaluation_machine, only: best_instructions, run_vector_code
   use minorloop_evaluation_inspection, only: inspection_type, mass_summary, summarise, inspect
   use minorloop_evaluation_ladder, only: attempt_at, plain_rung, shared_attempt, shared_scaling
   use minorloop_evaluation_dispatch, only: evaluate_block
   use minorloop_evaluation_queue, only: waiting_type, admit
   use minorloop_evaluation_chunk, only: climb, skip_first_attempt
   implicit none(type, external)
   private
   public :: new_cache, evaluate_cached, empty_cache

   !> A cache that reaches one of these bounds is emptied. They hold a point of g g > t t~ g g, in about 30 MB.
   integer, parameter :: most_nodes = 2**13, most_entries = 2**18, most_complex_masses = 256

   type, public :: cache_type
      integer :: instructions = 0
      type(graph_type) :: graph
      type(catalogue_type) :: complex_masses
      type(scratch_type) :: shared, alone
      type(attempt_type) :: first_attempt(0:max_rank, max_lines) !< of the last such call; without one it has no bits
   end type cache_type

   type :: job_type
      type(request_type), pointer :: request => null()
      type(batch_type), pointer :: batch => null()
      type(cache_type), pointer :: cache => null()
   end type job_type

   interface
      integer(c_int) function release_at_thread_end(release, object) bind(c, name="ml_release_at_thread_end")
         import :: c_int, c_ptr, c_funptr
         implicit none(type, external)
         type(c_funptr), value, intent(in) :: release
         type(c_ptr), value, intent(in) :: object
      end function release_at_thread_end
   end interface

contains

   !> For a batch of one point. Tensors and the coefficients up to boxes are shared.
   subroutine evaluate_cached(request, batch, cache)
      type(request_type), intent(inout), target :: request !< gets the best instructions
      type(batch_type), intent(in), target :: batch
      type(cache_type), intent(inout), target :: cache
      type(job_type), target :: job

      request%instructions = cache%instructions
      job = job_type(request, batch, cache)
      call run_vector_code(c_funloc(evaluate_job), c_loc(job))
   end subroutine evaluate_cached

   !> The one cache of the calling thread, which lasts as long as that. Null if there is no memory.
   function new_cache() result(cache)
      type(cache_type), pointer :: cache
      integer :: status
      logical :: is_ready

      nullify (cache)
      allocate (cache, stat=status)
      if (status /= 0) return
      allocate (cache%graph%node(most_nodes), cache%graph%lesson(lessons_per_size*(max_part_lines - 1)), &
                stat=status)
      is_ready = status == 0
      if (is_ready) is_ready = open_catalogue(cache%graph%catalogue, most_nodes, longest_key(max_part_lines))
      if (is_ready) is_ready = open_catalogue(cache%complex_masses, most_complex_masses, 2)
      if (is_ready) is_ready = release_at_thread_end(c_funloc(release_cache), c_loc(cache)) /= 0
      if (.not. is_ready) then
         call release_cache(c_loc(cache))
         nullify (cache)
         return
      end if
      cache%graph%lesson(:) = nothing_wanted
      cache%instructions = best_instructions()
      cache%first_attempt%bits = 0
      cache%shared%graph => cache%graph
      call empty_cache(cache)
   end function new_cache

   subroutine release_cache(address) bind(c, name="")
      type(c_ptr), value :: address
      type(cache_type), pointer :: cache

      call c_f_pointer(address, cache)
      if (associated(cache)) deallocate (cache)
   end subroutine release_cache

   !> Between phase-space points, this keeps the moments in the processor's own cache. The lessons stay.
   subroutine empty_cache(cache)
      type(cache_type), intent(inout) :: cache

      call empty_catalogue(cache%graph%catalogue)
      call empty_catalogue(cache%complex_masses)
      cache%graph%entries = second_spare
   end subroutine empty_cache

   subroutine evaluate_job(context) bind(c, name="")
      type(c_ptr), value :: context
      type(job_type), pointer :: job
      type(waiting_type) :: waiting(1), spare(1)
      type(outcome_type) :: outcome
      integer :: count
      logical :: is_alone

      call c_f_pointer(context, job)
      outcome%computed = 0
      associate (request => job%request, attempt => job%cache%first_attempt(job%request%rank, job%request%lines))
         ! Bubbles, C0 and D0 have formulas that need no pinch, and many take less time to compute than to look up.
         is_alone = request%quantity == quantity_coefficients &
                    .and. (request%lines <= 2 .or. (request%lines <= 4 .and. request%rank == 0))
         if (attempt%bits == 0 .or. attempt%request%quantity /= request%quantity &
             .or. attempt%request%tolerance /= request%tolerance) then
            attempt = merge(attempt_at(request, plain_rung), shared_attempt(request), is_alone)
            attempt%uninspected = is_alone
         end if
         attempt%request%small_masses = request%small_masses
         attempt%request%small_mass_count = request%small_mass_count
         if (is_alone) then
            if (is_settled_alone(attempt, job%batch, job%cache, outcome)) return
         else
            if (is_settled_in_graph(attempt, job%batch, job%cache, outcome)) return
         end if
      end associate
      count = 0
      call admit(job%request, job%batch, 1_i8, 1_i8, waiting, count)
      if (count == 1 .and. outcome%computed /= 0) call skip_first_attempt(job%request, outcome%reducible(1), waiting(1))
      call climb(job%request, job%batch, waiting, spare, count, job%cache%alone)
   end subroutine evaluate_job

   logical function is_settled_alone(attempt, batch, cache, outcome) result(settled)
      type(attempt_type), intent(in) :: attempt
      type(batch_type), intent(in) :: batch
      type(cache_type), intent(inout), target :: cache
      type(outcome_type), intent(inout) :: outcome

      call evaluate_block(attempt, batch, 1, [1_i8], cache%alone, outcome)
      settled = .false.
      if (outcome%out_of_memory .or. outcome%computed == 0) return
      settled = btest(outcome%accurate, 0)
      batch%status(1) = status_ok
      if (associated(batch%bits)) batch%bits(1) = attempt%bits
   end function is_settled_alone

   logical function is_settled_in_graph(attempt, batch, cache, outcome) result(settled)
      type(attempt_type), intent(inout) :: attempt
      type(batch_type), intent(in) :: batch
      type(cache_type), intent(inout), target :: cache
      type(outcome_type), intent(inout) :: outcome !< untouched if the graph is not tried
      type(mass_summary) :: summary
      type(inspection_type) :: found
      integer :: lines

      settled = .false.
      lines = attempt%request%lines
      ! The coefficients of a pentagon depend on which line is first.
      if (lines > 4 .and. attempt%request%quantity /= quantity_tensor) return
      ! More lines move their invariants to where they agree with the chords, and then match no other loop's.
      if (lines > max_part_lines) return
      call summarise(lines, batch%masses(:, 1), .false., summary)
      found = inspect(lines, batch%invariants(:, 1), summary, batch%mu2(1))
      if (found%extreme .or. all(found%status /= [status_ok, status_nearly_on_shell])) return
      attempt%scaling = shared_scaling(found%largest)
      if (attempt%scaling == 0) return

      if (cache%graph%catalogue%count > most_nodes - most_subsets .or. cache%graph%entries > most_entries &
          .or. cache%complex_masses%count > most_complex_masses - longest_key(max_lines)) call empty_cache(cache)
      call name_loop(lines, batch%invariants(:, 1), batch%masses(:, 1), small_masses_of(attempt%request), &
                     attempt%scaling, cache)
      cache%graph%loop_kind = mixed(mixed(cache%graph%loop_kind, found%pattern), int(attempt%rank, i8))
      call evaluate_block(attempt, batch, 1, [1_i8], cache%shared, outcome)
      ! Nodes may have been claimed that were never computed.
      if (outcome%out_of_memory) call empty_cache(cache)
      if (outcome%out_of_memory) return
      settled = btest(outcome%accurate, 0)
      batch%status(1) = found%status
      if (associated(batch%bits)) batch%bits(1) = attempt%bits
   end function is_settled_in_graph

   !> A real number is named by the bits that it has in the graph's unit. Those of a NaN are left for complex masses
   !> and small ones.
   subroutine name_loop(lines, invariants, masses, small_masses, scaling, cache)
      integer, intent(in) :: lines
      real(dp), intent(in) :: invariants(*), small_masses(:), scaling
      complex(dp), intent(in) :: masses(0:lines - 1)
      type(cache_type), intent(inout) :: cache
      integer(i8) :: name
      integer :: at

      cache%graph%placed = 0
      cache%graph%loop_kind = lines
      do at = 0, lines - 1
         name = name_of(masses(at)%re)
         if (masses(at)%im /= 0) then
            name = -number_of_list(cache%complex_masses, [bits_of(masses(at)%re), bits_of(masses(at)%im)])
         end if
         call name_line(cache%graph%loop, at, name)
      end do
      do at = 1, lines*(lines - 1)/2
         call name_leg(cache%graph%loop, first_line(at, lines), second_line(at, lines), name_of(invariants(at)))
      end do
   contains
      integer(i8) function name_of(x)
         real(dp), intent(in) :: x

         name_of = bits_of(x)
         if (size(small_masses) == 0 .or. x == 0) return
         if (any(small_masses == x)) name_of = -number_of_list(cache%complex_masses, [bits_of(x)])
      end function name_of

      !> Adding zero turns -0 into 0.
      pure integer(i8) function bits_of(x)
         real(dp), intent(in) :: x

         bits_of = transfer(x*scaling + 0, 0_i8)
      end function bits_of
   end subroutine name_loop
end module minorloop_evaluation_cache
