!> The gate between every interface and the evaluation layer: it refuses what that layer must not see.
module minorloop_interface_checks
   use, intrinsic :: iso_c_binding, only: c_funloc
   use minorloop_base_kinds, only: dp, i4, i8
   use minorloop_base_labels, only: max_lines
   use minorloop_base_request, only: batch_type, instructions_automatic, instructions_portable, method_automatic, &
                                     method_passarino_veltman, request_type, small_masses_of
   use minorloop_base_status, only: status_bad_chords, status_bad_instructions, status_bad_method, status_bad_mu2, &
                                    status_bad_small_masses, status_bad_threads, status_bad_tolerance, status_ok
   use minorloop_evaluation_batch, only: evaluate_batch
   use minorloop_evaluation_machine, only: best_instructions
   use minorloop_interface_chord_check, only: chords_contradict
   use minorloop_interface_options, only: minorloop_options
   use minorloop_interface_shapes, only: shape_refusal
   implicit none(type, external)
   private
   public :: check_and_evaluate, options_refusal, are_finite, evaluate_checked

   ! For the quantities that take no scale or no masses. A pointer needs variables; nothing writes to them.
   real(dp), target :: unit_scale(1) = 1
   complex(dp), target :: zero_masses(max_lines) = 0

   integer(i8), parameter :: minus_infinity = -2_i8**52 !< its bits

contains

   !> A call from Fortran, whose request an `ask_` routine has accepted.
   integer function check_and_evaluate(request, batch, options) result(status)
      type(request_type), intent(inout) :: request
      type(batch_type), intent(inout) :: batch
      type(minorloop_options), intent(in), optional :: options

      if (present(options)) then
         request%tolerance = options%tolerance
         request%threads = options%threads
         request%method = options%method
         request%instructions = options%instructions
         if (associated(options%provider)) request%provider = c_funloc(options%provider)
         request%provider_context = options%provider_context
      end if
      status = options_refusal(request)
      if (status == status_ok) status = shape_refusal(request, batch)
      if (status == status_ok) status = evaluate_checked(request, batch)
   end function check_and_evaluate

   integer function options_refusal(request) result(status)
      type(request_type), intent(in) :: request

      status = status_ok
      if (bits_of(request%tolerance) <= 0 .or. bits_of(request%tolerance) >= bits_of(1.0_dp)) then ! NaN fails too
         status = status_bad_tolerance
      else if (request%threads < 0) then
         status = status_bad_threads
      else if (request%method < method_automatic .or. request%method > method_passarino_veltman) then
         status = status_bad_method
      else if (request%instructions < instructions_automatic) then
         status = status_bad_instructions
      else if (request%instructions > instructions_portable) then
         if (request%instructions > best_instructions()) status = status_bad_instructions
      end if
      if (status == status_ok .and. request%small_mass_count > 0) then
         if (.not. are_finite(small_masses_of(request))) status = status_bad_small_masses
      end if
   end function options_refusal

   pure logical function are_finite(numbers)
      real(dp), intent(in) :: numbers(:)

      are_finite = all(ibits(bits_of(numbers), 52, 11) < 2047)
   end function are_finite

   !> Evaluates a batch whose request, options and shapes have passed. Gives a refusal of the numbers in mu2 or the
   !> chords, or else the status of the first point that has one.
   integer function evaluate_checked(request, batch) result(status)
      type(request_type), intent(in) :: request
      type(batch_type), intent(inout) :: batch
      integer(i8) :: point

      if (.not. associated(batch%mu2)) batch%mu2 => unit_scale
      if (.not. associated(batch%masses)) batch%masses(1:request%lines, 1:1) => zero_masses
      ! NaN passes here, and spoils only its own point.
      status = merge(status_bad_mu2, status_ok, has_non_positive(batch%mu2))
      if (status /= status_ok .or. batch%points == 0) return
      if (associated(batch%vectors)) batch%vectors(0:, 1:, 1:) => batch%vectors
      if (associated(batch%chords)) then
         batch%chords(0:, 1:, 1:) => batch%chords
         if (chords_contradict(request, batch)) status = status_bad_chords
         if (status /= status_ok) return
      end if
      call evaluate_batch(request, batch)
      do point = 1, merge(batch%points, 0_i8, has_status(batch%status(:batch%points)))
         status = batch%status(point)
         if (status /= status_ok) return
      end do
   end function evaluate_checked

   !> Comparing a NaN would stop a caller that traps. As integers, the positive numbers keep their order, with NaN above
   !> them; the negative ones lie from `minus_infinity` down, with NaN between that and 0.
   elemental integer(i8) function bits_of(number)
      real(dp), intent(in) :: number

      bits_of = transfer(number, 0_i8)
   end function bits_of

   ! These two have no early exit, which would cost more than it saves.
   pure logical function has_non_positive(numbers)
      real(dp), intent(in), contiguous :: numbers(:)

      has_non_positive = count(bits_of(numbers) == 0 .or. bits_of(numbers) <= minus_infinity, kind=i8) > 0
   end function has_non_positive

   pure logical function has_status(statuses)
      integer(i4), intent(in), contiguous :: statuses(:)

      has_status = iany(statuses) /= status_ok
   end function has_status
end module minorloop_interface_checks
