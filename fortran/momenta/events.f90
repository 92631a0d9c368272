!> Checks a batch of events, and converts each to chords and invariants.
module minorloop_momenta_events
   use, intrinsic :: iso_c_binding, only: c_f_pointer, c_funloc, c_loc, c_ptr
   use minorloop_base_kinds, only: dp, i4, i8, not_a_number
   use minorloop_base_labels, only: max_legs
   use minorloop_base_status, only: status_bad_legs, status_bad_momenta, status_not_finite, status_ok
   use minorloop_evaluation_machine, only: run_vector_code
   use minorloop_momenta_four_vectors, only: minkowski_square, mismatch_limit
   use minorloop_momenta_invariants, only: chords_and_invariants
   implicit none(type, external)
   private
   public :: convert_events, load_event, refusal

   !> The last axis counts points, and an input with a last axis of length 1 serves them all. `legs` is optional.
   type, public :: events_type
      real(dp), pointer, contiguous :: momenta(:, :, :) => null(), legs(:, :) => null()
      real(dp), pointer, contiguous :: chords(:, :, :) => null(), invariants(:, :) => null()
      integer(i4), pointer, contiguous :: status(:) => null()
   end type events_type

   type :: job_type
      type(events_type) :: events
      integer :: status
   end type job_type

   !> One event in units of a power of two, so that its fourth powers neither overflow nor underflow.
   type, public :: event_type
      integer :: lines
      real(dp) :: unit, momenta(0:3, max_legs), legs(max_legs)
      logical :: finite, has_legs
   end type event_type

contains

   !> Gives a refusal, and then writes nothing; or else the status of the first point that has one.
   integer function convert_events(events) result(status)
      type(events_type), intent(in) :: events
      type(job_type), target :: job

      job = job_type(events, status_ok)
      call run_vector_code(c_funloc(check_then_convert), c_loc(job)) ! the caller may trap, or round another way
      status = job%status
   end function convert_events

   subroutine check_then_convert(context) bind(c, name="")
      type(c_ptr), value :: context
      type(job_type), pointer :: job
      integer(i8) :: point

      call c_f_pointer(context, job)
      do point = 1, size(job%events%status, kind=i8)
         job%status = refusal(loaded(job%events, point))
         if (job%status /= status_ok) return
      end do
      do point = 1, size(job%events%status, kind=i8)
         call convert(job%events, point)
         if (job%status == status_ok) job%status = job%events%status(point)
      end do
   end subroutine check_then_convert

   pure type(event_type) function loaded(events, point) result(event)
      type(events_type), intent(in) :: events
      integer(i8), intent(in) :: point

      associate (momenta => events%momenta(:, :, min(point, size(events%momenta, 3, i8))))
         if (associated(events%legs)) then
            call load_event(event, momenta, events%legs(:, min(point, size(events%legs, 2, i8))))
         else
            call load_event(event, momenta)
         end if
      end associate
   end function loaded

   pure subroutine load_event(event, momenta, legs)
      type(event_type), intent(out) :: event
      real(dp), intent(in) :: momenta(:, :)
      real(dp), intent(in), optional :: legs(:)

      event%lines = size(momenta, 2)
      event%has_legs = present(legs)
      associate (p => event%momenta(:, :event%lines), squares => event%legs(:event%lines))
         p = momenta
         squares = 0
         if (present(legs)) squares = legs
         event%finite = all(abs(p) <= huge(1.0_dp)) .and. all(abs(squares) <= huge(1.0_dp))
         event%unit = 1
         if (event%finite) event%unit = scale(0.5_dp, max(exponent(maxval(abs(p))), minexponent(1.0_dp)))
         p = p/event%unit
         squares = (squares/event%unit)/event%unit
      end associate
   end subroutine load_event

   !> A refusal is for momenta that would have to move by more than `mismatch_limit` of the longest.
   pure integer function refusal(event) result(status)
      type(event_type), intent(in) :: event
      real(dp) :: lengths(max_legs), limit
      integer :: leg

      status = status_ok
      if (.not. event%finite) return
      do leg = 1, event%lines
         lengths(leg) = sqrt(sum(event%momenta(:, leg)**2))
      end do
      limit = mismatch_limit*maxval(lengths(:event%lines))
      do leg = 1, merge(event%lines, 0, event%has_legs)
         if (abs(minkowski_square(event%momenta(:, leg)) - event%legs(leg)) > 2*limit*lengths(leg)) then
            status = status_bad_legs
         end if
      end do
      if (any(abs(sum(event%momenta(:, :event%lines), 2)) > limit)) status = status_bad_momenta
   end function refusal

   subroutine convert(events, point)
      type(events_type), intent(in) :: events
      integer(i8), intent(in) :: point
      type(event_type) :: event
      integer :: legs

      event = loaded(events, point)
      associate (chords => events%chords(:, :, point), invariants => events%invariants(:, point))
         if (event%has_legs .and. event%finite) then
            call chords_and_invariants(event%lines, event%momenta, chords, invariants, event%legs)
         else if (event%finite) then
            call chords_and_invariants(event%lines, event%momenta, chords, invariants)
         end if
         if (event%finite) then
            chords = chords*event%unit
            invariants = (invariants*event%unit)*event%unit
            legs = min(event%lines, size(invariants))
            if (event%has_legs) invariants(:legs) = events%legs(:legs, min(point, size(events%legs, 2, i8)))
            event%finite = all(abs(invariants) <= huge(1.0_dp)) .and. all(abs(chords) <= huge(1.0_dp))
         end if
         events%status(point) = merge(status_ok, status_not_finite, event%finite)
         if (.not. event%finite) then
            chords = not_a_number
            invariants = not_a_number
         end if
      end associate
   end subroutine convert
end module minorloop_momenta_events
