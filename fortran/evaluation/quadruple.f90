!> The entry to the numerics in quadruple precision: takes one point up the ladder, from three doubles on.
module minorloop_evaluation_quadruple
   use, intrinsic :: iso_c_binding, only: c_f_pointer, c_funloc, c_loc, c_ptr
   use minorloop_base_kinds, only: dp, i8, not_a_number
   use minorloop_base_labels, only: component_count, invariant_count, label_count, max_lines
   use minorloop_base_quadruple, only: qp, quadruple_point, sum_of, words, words_of
   use minorloop_base_request, only: batch_type, instructions_automatic, quantity_coefficients, quantity_tensor, &
                                     request_type
   use minorloop_base_attempt, only: attempt_type, outcome_type
   use minorloop_base_status, only: status_bad_mu2, status_inaccurate, status_nearly_on_shell, status_not_finite, &
                                    status_ok, status_out_of_memory, status_zero_cayley, status_divergent
   use minorloop_evaluation_dispatch, only: evaluate_block
   use minorloop_evaluation_inspection, only: has_finite_vectors, inspect, inspection_type, mass_summary, summarise
   use minorloop_evaluation_ladder, only: attempt_at, first_multi_rung, rung_bits, wide_rung
   use minorloop_evaluation_machine, only: best_instructions, run_quietly, run_vector_code
   use minorloop_evaluation_scratch, only: scratch_type
   implicit none(type, external)
   private
   public :: evaluate_quadruple, result_count

   !> The caller's numbers, and what became of them. `uv` may be left unassociated, and `chords` but for a tensor.
   type, public :: quadruple_call
      type(request_type) :: request
      real(qp), pointer :: chords(:, :) => null(), invariants(:) => null()
      complex(qp), pointer :: masses(:) => null(), values(:, :) => null(), uv(:) => null()
      real(qp) :: mu2
      type(quadruple_point) :: point !< with the error of each rank
      integer :: status, bits
   end type quadruple_call

contains

   pure integer function result_count(request)
      type(request_type), intent(in) :: request

      result_count = 1
      if (request%quantity == quantity_coefficients) result_count = label_count(request%lines, request%rank)
      if (request%quantity == quantity_tensor) result_count = component_count(request%rank)
   end function result_count

   !> For coefficients, a plain tensor or a scalar, with arrays of the right shapes. Only mu2 may yet be refused.
   subroutine evaluate_quadruple(job)
      type(quadruple_call), intent(inout), target :: job

      if (job%request%instructions == instructions_automatic) job%request%instructions = best_instructions()
      ! On x86-64, the software that stands in for quadruple precision raises its exceptions in the x87 unit too.
      call run_quietly(c_funloc(with_vector_unit), c_loc(job))
   end subroutine evaluate_quadruple

   subroutine with_vector_unit(context) bind(c, name="")
      type(c_ptr), value :: context

      call run_vector_code(c_funloc(evaluate), context)
   end subroutine with_vector_unit

   subroutine evaluate(context) bind(c, name="")
      type(c_ptr), value :: context
      !> The logarithm of mu2 is that of its square, which must fit a double.
      real(dp), parameter :: farthest_scale = 1.0e100_dp
      type(quadruple_call), pointer :: job
      real(dp), target :: invariants(max_lines*(max_lines - 1)/2, 1), chords(0:3, max_lines - 1, 1), mu2(1)
      complex(dp), target :: masses(max_lines, 1)
      type(batch_type) :: batch
      type(mass_summary) :: summary
      type(inspection_type) :: found
      logical :: is_whole

      call c_f_pointer(context, job)
      job%status = status_bad_mu2
      if (job%mu2 <= 0) return
      call split_inputs(job, is_whole)
      associate (n => job%request%lines, pairs => invariant_count(job%request%lines), point => job%point)
         invariants(:pairs, 1) = point%invariants(1, :pairs)
         masses(:n, 1) = cmplx(point%mass_re(1, :n - 1), point%mass_im(1, :n - 1), dp)
         mu2 = point%mu2(1)
         batch%points = 1
         batch%invariants(1:pairs, 1:1) => invariants
         batch%masses(1:n, 1:1) => masses
         batch%mu2 => mu2
         batch%quadruple => job%point
         if (associated(job%chords)) then
            chords(:, :n - 1, 1) = point%chords(1, :, :n - 1)
            batch%chords(0:3, 1:n - 1, 1:1) => chords
         end if
         call summarise(n, masses, .false., summary)
         found = inspect(n, invariants, summary, mu2(1))
      end associate
      ! The leading words cannot tell what is nearly on shell.
      job%status = merge(status_ok, found%status, found%status == status_nearly_on_shell)
      if (.not. has_finite_vectors(batch, 1_i8)) job%status = status_not_finite
      job%bits = 0
      if (job%status == status_ok) then
         if (mu2(1) > farthest_scale*found%largest .or. found%largest > farthest_scale*mu2(1)) found%extreme = .true.
         call climb(job, batch, merge(first_multi_rung, wide_rung + 1, found%extreme))
      end if
      if (job%status > status_zero_cayley .and. job%status /= status_divergent) then
         call give_up(job)
      else if (.not. is_whole) then
         job%status = status_inaccurate
         job%point%error = huge(1.0_dp)
      end if
   end subroutine evaluate

   subroutine split_inputs(job, is_whole)
      type(quadruple_call), intent(inout) :: job
      logical, intent(out) :: is_whole !< whether no input is so small that its last word underflows
      integer :: i, mu

      is_whole = .true.
      call split(job%mu2, job%point%mu2)
      do i = 1, size(job%invariants)
         call split(job%invariants(i), job%point%invariants(:, i))
      end do
      do i = 1, job%request%lines
         call split(job%masses(i)%re, job%point%mass_re(:, i - 1))
         call split(job%masses(i)%im, job%point%mass_im(:, i - 1))
         if (i == 1 .or. .not. associated(job%chords)) cycle
         do mu = 0, 3
            call split(job%chords(mu + 1, i - 1), job%point%chords(:, mu, i - 1))
         end do
      end do
   contains
      subroutine split(x, word)
         real(qp), intent(in) :: x
         real(dp), intent(out) :: word(words)
         real(dp), parameter :: smallest = tiny(1.0_dp)/real(epsilon(1.0_qp), dp)

         word = words_of(x)
         if (abs(word(1)) >= smallest) return
         if (x /= 0) is_whole = .false.
      end subroutine split
   end subroutine split_inputs

   subroutine climb(job, inputs, first_rung)
      type(quadruple_call), intent(inout), target :: job
      type(batch_type), intent(in) :: inputs
      integer, intent(in) :: first_rung
      type(batch_type) :: batch
      complex(dp), target :: values(3*result_count(job%request)*words), uv(size(values)/3)
      type(scratch_type), target :: scratch
      type(attempt_type) :: attempt
      type(outcome_type) :: outcome
      real(dp) :: log_rest
      integer :: rung

      batch = inputs
      batch%values(1:3, 1:result_count(job%request), 1:words) => values
      if (associated(job%uv)) batch%uv(1:result_count(job%request), 1:words) => uv
      job%point%log_step = 0
      do rung = first_rung, size(rung_bits)
         attempt = attempt_at(job%request, rung)
         attempt%lone_bubble = .false. ! that route gives doubles
         attempt%quadrature_below = 0 ! which is good to double precision only
         attempt%closed_forms_only = rung == wide_rung + 1 .and. job%request%quantity == quantity_coefficients
         call evaluate_block(attempt, batch, 1, [1_i8], scratch, outcome)
         if (outcome%out_of_memory) exit
         ! A hexagon adds what it neglects to `reducible` alone.
         if (max(outcome%error(1), outcome%reducible(1)) <= job%request%tolerance**2) exit
         if (outcome%reducible(1) < outcome%error(1)/4) exit
      end do
      job%bits = attempt%bits
      job%status = status_out_of_memory
      if (outcome%out_of_memory) return
      job%values = joined(batch%values(:, :, 1), batch%values(:, :, 2), batch%values(:, :, 3))
      if (associated(job%uv)) job%uv = joined(batch%uv(:, 1), batch%uv(:, 2), batch%uv(:, 3))
      job%status = merge(status_zero_cayley, status_ok, outcome%zero_cayley .and. job%request%rank > 0)
      if (btest(outcome%divergent, 0)) job%status = status_divergent
      if (.not. outcome%error(1) <= job%request%tolerance**2) job%status = status_inaccurate

      ! From rank 4 on, a pentagon's coefficients are linear in a logarithm that they took as a double.
      if (job%request%quantity /= quantity_coefficients .or. job%request%lines < 5 .or. job%request%rank < 4) return
      log_rest = job%point%log_rest
      job%point%log_step = 1
      call evaluate_block(attempt, batch, 1, [1_i8], scratch, outcome)
      if (outcome%out_of_memory) job%status = status_out_of_memory
      associate (word => batch%values, share => log_rest/(real(log_rest, qp) - job%point%log_rest))
         job%values = job%values + (joined(word(:, :, 1), word(:, :, 2), word(:, :, 3)) - job%values)*share
      end associate
   end subroutine climb

   elemental complex(qp) function joined(first, second, third)
      complex(dp), intent(in) :: first, second, third

      joined = cmplx(sum_of(first%re, second%re, third%re), sum_of(first%im, second%im, third%im), qp)
   end function joined

   subroutine give_up(job)
      type(quadruple_call), intent(inout) :: job
      real(dp) :: nan !< as a constant it could not be converted

      nan = not_a_number
      job%values = cmplx(nan, nan, qp)
      if (associated(job%uv)) job%uv = cmplx(nan, nan, qp)
      job%point%error = nan
   end subroutine give_up
end module minorloop_evaluation_quadruple
