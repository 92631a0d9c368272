!> The kinematics of an amplitude at a run of points. Each chord and each invariant is formed once, to about 32 digits,
!> from momenta that are conserved and on shell to as many. So all loops see the same point in any arithmetic.
module minorloop_amplitude_points
   use minorloop_base_kinds, only: dp, i8
   use minorloop_base_labels, only: max_legs, max_lines, invariant_count
   use minorloop_base_request, only: batch_type
   use minorloop_momenta_events, only: event_type, load_event
   use minorloop_momenta_four_vectors, only: add_multiples, square_of_pair
   use minorloop_momenta_invariants, only: is_rounding_of_change
   use minorloop_momenta_repair, only: find_repair
   use minorloop_evaluation_inspection, only: widest_span
   use minorloop_evaluation_ladder, only: shared_scaling
   use minorloop_amplitude_plan, only: amplitude_type, offset_type
   use minorloop_amplitude_request, only: amplitude_batch
   implicit none(type, external)
   private
   public :: open_points, set_points, give_inputs

   type, public :: points_type
      integer(i8) :: before !< the points of the batch that precede these
      integer :: count
      !> The leading double of each number, and then the rest.
      real(dp), allocatable :: invariants(:, :, :) !< (2, invariant, point)
      real(dp), allocatable :: chords(:, :, :, :) !< (0:3, 2, chord, point)
      logical, allocatable :: is_finite(:)
      !> The unit in which a point shares its sub-integrals, as a factor; 0 if its loops must be inspected one by one.
      real(dp), allocatable :: scaling(:)
      !> The inputs of one loop, as a batch lays them out.
      real(dp), allocatable :: own_invariants(:, :), own_chords(:, :)
   end type points_type

contains

   !> Makes room for so many points, unless there is no memory.
   logical function open_points(points, amplitude, room) result(opened)
      type(points_type), intent(out) :: points
      type(amplitude_type), intent(in) :: amplitude
      integer, intent(in) :: room
      integer :: status

      allocate (points%invariants(2, size(amplitude%invariant), room), points%chords(0:3, 2, size(amplitude%chord), &
                                                                                     room), &
                points%is_finite(room), points%scaling(room), points%own_invariants(invariant_count(max_lines)*room, &
                                                                                    2), &
                points%own_chords(4*(max_lines - 1)*room, 2), stat=status)
      opened = status == 0
   end function open_points

   pure subroutine set_points(points, amplitude, legs, batch, before, count)
      type(points_type), intent(inout) :: points
      type(amplitude_type), intent(in) :: amplitude
      real(dp), intent(in) :: legs(:) !< the squares that the momenta get
      type(amplitude_batch), intent(in) :: batch
      integer(i8), intent(in) :: before
      integer, intent(in) :: count
      type(event_type) :: event
      real(dp) :: change(0:3, max_legs)
      integer :: point, at

      points%before = before
      points%count = count
      do point = 1, count
         call load_event(event, batch%momenta(:, :, min(before + point, size(batch%momenta, 3, i8))), legs)
         points%is_finite(point) = event%finite &
                                   .and. batch%mu2(min(before + point, size(batch%mu2, kind=i8))) <= huge(1.0_dp)
         points%scaling(point) = 0
         if (.not. points%is_finite(point)) cycle
         call find_repair(event%lines, event%momenta, change, event%legs)
         associate (chords => points%chords(:, :, :, point), invariants => points%invariants(:, :, point))
            do at = 1, size(amplitude%chord)
               call add_multiples(amplitude%chord(at)%times(:event%lines), event%momenta, change, chords(:, 1, at), &
                                  chords(:, 2, at))
               chords(:, :, at) = chords(:, :, at)*event%unit
            end do
            do at = 1, size(amplitude%invariant)
               invariants(:, at) = invariant_of(amplitude%invariant(at), event, change)
            end do
            points%is_finite(point) = all(abs(invariants(1, :)) <= huge(1.0_dp)) &
                                      .and. all(abs(chords(:, 1, :)) <= huge(1.0_dp))
            if (points%is_finite(point)) call inspect_point(amplitude%masses, invariants, points%scaling(point))
         end associate
      end do
   end subroutine set_points

   pure function invariant_of(offset, event, change) result(square)
      type(offset_type), intent(in) :: offset
      type(event_type), intent(in) :: event
      real(dp), intent(in) :: change(0:3, max_legs)
      real(dp) :: square(2), vector(0:3), rest(0:3), length, moved
      integer :: leg

      square = [offset%square, 0.0_dp]
      if (offset%is_fixed) return
      call add_multiples(offset%times(:event%lines), event%momenta, change, vector, rest)
      call square_of_pair(vector, rest, 0.0_dp, square(1), square(2))
      length = 0
      moved = 0
      do leg = 1, event%lines
         if (offset%times(leg) == 0) cycle
         length = length + abs(offset%times(leg))*sum(abs(event%momenta(:, leg)))
         moved = moved + abs(offset%times(leg))*sum(abs(change(:, leg)))
      end do
      if (is_rounding_of_change(square(1), length, moved)) square = 0
      square = (square*event%unit)*event%unit
   end function invariant_of

   !> A point shares its sub-integrals if evaluation/inspection.f90 would have nothing to say of any of its loops.
   !> An invariant that rounds to a mass is taken to be that mass.
   pure subroutine inspect_point(masses, invariants, scaling)
      complex(dp), intent(in) :: masses(:)
      real(dp), intent(inout) :: invariants(:, :)
      real(dp), intent(out) :: scaling
      real(dp) :: largest, smallest, nearest, size_of_mass, gap
      integer :: at, i

      largest = max(maxval(abs(invariants(1, :))), 0.0_dp)
      nearest = minval(abs(invariants(1, :)), mask=invariants(1, :) /= 0)
      smallest = nearest
      do i = 1, size(masses)
         size_of_mass = max(abs(real(masses(i))), abs(aimag(masses(i))))
         if (size_of_mass == 0) cycle
         largest = max(largest, size_of_mass)
         smallest = min(smallest, size_of_mass)
         if (aimag(masses(i)) /= 0) smallest = min(smallest, abs(aimag(masses(i)))*widest_span)
         do at = 1, size(invariants, 2)
            gap = abs(invariants(1, at) - real(masses(i)))
            if (gap == 0) invariants(2, at) = 0
            if (gap > 0) nearest = min(nearest, gap)
         end do
      end do
      scaling = 0
      if (nearest >= 16*epsilon(gap)*largest .and. largest/widest_span <= smallest) scaling = shared_scaling(largest)
   end subroutine inspect_point

   !> Points the inputs of a batch at those of one loop, and sets them for some of the points.
   subroutine give_inputs(points, amplitude, loop, chosen, batch)
      type(points_type), intent(inout), target :: points
      type(amplitude_type), intent(in), target :: amplitude
      integer, intent(in) :: loop
      integer(i8), intent(in) :: chosen(:)
      type(batch_type), intent(inout) :: batch
      integer(i8) :: point
      integer :: pairs, part, at, i

      associate (own => amplitude%loop(loop), n => amplitude%loop(loop)%lines)
         pairs = invariant_count(n)
         do i = 1, size(chosen)
            point = chosen(i)
            do at = 1, pairs
               points%own_invariants((point - 1)*pairs + at, :) = points%invariants(:, own%invariant(at), point)
            end do
            do part = 1, 2
               do at = 1, n - 1
                  associate (first => 4*((point - 1)*(n - 1) + at - 1))
                     points%own_chords(first + 1:first + 4, part) = points%chords(:, part, own%chord(at), point)
                  end associate
               end do
            end do
         end do
         batch%invariants(1:pairs, 1:points%count) => points%own_invariants(:, 1)
         batch%invariant_tails(1:pairs, 1:points%count) => points%own_invariants(:, 2)
         batch%chords(0:3, 1:n - 1, 1:points%count) => points%own_chords(:, 1)
         batch%chord_tails(0:3, 1:n - 1, 1:points%count) => points%own_chords(:, 2)
      end associate
   end subroutine give_inputs
end module minorloop_amplitude_points
