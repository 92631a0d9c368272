!> Plans an amplitude once: which distinct momenta flow through its loops, which distinct sub-integrals those have, and
!> which moments each must supply.
module minorloop_amplitude_plan
   use minorloop_base_kinds, only: dp, i8
   use minorloop_base_labels, only: max_lines, max_legs, max_rank, invariant_count, first_line, second_line, &
                                    most_invariants
   use minorloop_base_status, only: status_ok, status_out_of_memory, status_bad_legs, status_bad_lines, &
                                    status_bad_rank, &
                                    status_bad_masses, status_bad_loops, status_bad_offsets
   use minorloop_graph_catalogue, only: catalogue_type, open_catalogue, number_of_list
   use minorloop_graph_demands, only: demand_type
   use minorloop_graph_identity, only: loop_names_type, placement_type, name_line, name_leg, identify, longest_key
   use minorloop_graph_expectation, only: expect_demands
   implicit none(type, external)
   private
   public :: plan_amplitude

   integer, parameter, public :: max_loops = 100000, max_offset = 64

   type, public :: planned_loop
      integer :: lines, rank
      complex(dp) :: masses(max_lines)
      integer :: chord(max_lines - 1) !< among the amplitude's chords
      integer :: invariant(most_invariants) !< among its invariants
      integer :: before !< the placements of its sub-integrals come after this one, by their subsets
   end type planned_loop

   !> A sum of the external momenta with whole factors.
   type, public :: offset_type
      integer :: times(max_legs)
      logical :: is_fixed !< whether its square is the same at every point, as that of a leg is
      real(dp) :: square !< in that case
   end type offset_type

   !> Nothing changes it after planning, so any number of threads may evaluate it at once.
   type, public :: amplitude_type
      real(dp), allocatable :: legs(:) !< the squared external masses
      type(planned_loop), allocatable :: loop(:)
      integer :: distinct = 0 !< its sub-integrals of two lines or more, the loops themselves among them
      type(offset_type), allocatable :: chord(:), invariant(:)
      complex(dp), allocatable :: masses(:) !< the distinct ones
      type(placement_type), allocatable :: placement(:)
      type(demand_type), allocatable :: demand(:) !< of each node of the graph, at a generic point
      integer(i8) :: entries = 0 !< of the pool that those take
   end type amplitude_type

contains

   !> Gives a refusal, status_out_of_memory or status_ok.
   subroutine plan_amplitude(amplitude, legs, lines, ranks, offsets, masses, status, loop_at_fault)
      type(amplitude_type), intent(out) :: amplitude
      real(dp), intent(in) :: legs(:)
      integer, intent(in) :: lines(:), ranks(size(lines))
      integer, intent(in) :: offsets(size(legs), max_lines - 1, size(lines)) !< the first lines - 1 count
      complex(dp), intent(in) :: masses(max_lines, size(lines)) !< the first `lines` count
      integer, intent(out) :: status
      integer, intent(out) :: loop_at_fault !< counted from 1, or 0
      integer :: loop

      loop_at_fault = 0
      status = status_bad_legs
      if (size(legs) < 1 .or. size(legs) > max_legs .or. .not. all(is_finite(legs))) return
      status = status_bad_loops
      if (size(lines) < 1 .or. size(lines) > max_loops) return
      do loop = 1, size(lines)
         status = loop_refusal(lines(loop), ranks(loop), offsets(:, :, loop), masses(:, loop))
         if (status == status_ok) cycle
         loop_at_fault = loop
         return
      end do
      if (.not. planned(amplitude, legs, lines, ranks, offsets, masses)) status = status_out_of_memory
   end subroutine plan_amplitude

   !> By its bits, since the caller may trap on a comparison with NaN.
   elemental logical function is_finite(x)
      real(dp), intent(in) :: x

      is_finite = ibits(transfer(x, 0_i8), 52, 11) < 2047
   end function is_finite

   pure integer function loop_refusal(lines, rank, offsets, masses) result(status)
      integer, intent(in) :: lines, rank, offsets(:, :)
      complex(dp), intent(in) :: masses(max_lines)

      if (lines < 1 .or. lines > max_lines) then
         status = status_bad_lines
      else if (rank < 0 .or. rank > max_rank) then
         status = status_bad_rank
      else if (any(offsets(:, :lines - 1) < -max_offset .or. offsets(:, :lines - 1) > max_offset)) then
         status = status_bad_offsets
      else if (.not. all(is_finite(real(masses(:lines))) .and. is_finite(aimag(masses(:lines))))) then
         status = status_bad_masses
      else
         status = merge(status_bad_masses, status_ok, any(aimag(masses(:lines)) > 0))
      end if
   end function loop_refusal

   !> False if there is no memory.
   logical function planned(amplitude, legs, lines, ranks, offsets, masses)
      type(amplitude_type), intent(inout) :: amplitude
      real(dp), intent(in) :: legs(:)
      integer, intent(in) :: lines(:), ranks(:), offsets(:, :, :)
      complex(dp), intent(in) :: masses(:, :)
      type(catalogue_type) :: chords, invariants, distinct_masses, nodes
      type(offset_type), allocatable :: chord(:), invariant(:)
      complex(dp), allocatable :: mass(:)
      type(loop_names_type) :: names
      integer :: times(max_legs, 0:max_lines - 1), subsets, loop, subset, at, status

      planned = .false.
      subsets = sum(2**lines - 1)
      if (.not. open_catalogue(chords, sum(lines), size(legs))) return
      if (.not. open_catalogue(invariants, sum(lines*(lines - 1)/2) + 1, size(legs) + 1)) return
      if (.not. open_catalogue(distinct_masses, sum(lines), 2)) return
      if (.not. open_catalogue(nodes, subsets, longest_key(maxval(lines)))) return
      allocate (amplitude%legs(size(legs)), amplitude%loop(size(lines)), amplitude%placement(subsets), &
                chord(sum(lines)), &
                invariant(sum(lines*(lines - 1)/2)), mass(sum(lines)), stat=status)
      if (status /= 0) return
      amplitude%legs(:) = legs
      times = 0
      subsets = 0
      do loop = 1, size(lines)
         associate (own => amplitude%loop(loop), n => lines(loop))
            own = planned_loop(n, ranks(loop), 0, 0, 0, subsets)
            own%masses(:n) = masses(:n, loop)
            do at = 0, n - 1
               call name_line(names, at, int(mass_number(distinct_masses, own%masses(at + 1), mass), i8))
               if (at == 0) cycle
               times(:size(legs), at) = offsets(:, at, loop)
               own%chord(at) = chord_number(chords, shortest(times(:, at), legs), size(legs), chord)
            end do
            do at = 1, invariant_count(n)
               associate (i => first_line(at, n), j => second_line(at, n))
                  own%invariant(at) = invariant_number(invariants, shortest(times(:, i) - times(:, j), legs), &
                                                       size(legs), invariant)
                  call name_leg(names, i, j, int(own%invariant(at), i8))
               end associate
            end do
            do subset = 1, 2**n - 1
               at = nodes%count
               amplitude%placement(subsets + subset) = identify(nodes, names, subset)
               if (nodes%count > at .and. popcnt(subset) > 1) amplitude%distinct = amplitude%distinct + 1
            end do
            subsets = subsets + 2**n - 1
         end associate
      end do
      allocate (amplitude%chord(chords%count), amplitude%invariant(invariants%count), &
                amplitude%masses(distinct_masses%count), &
                amplitude%demand(nodes%count), stat=status)
      if (status /= 0) return
      amplitude%chord(:) = chord(:chords%count)
      amplitude%invariant(:) = invariant(:invariants%count)
      amplitude%masses(:) = mass(:distinct_masses%count)
      planned = expect_demands(lines, ranks, amplitude%placement, amplitude%demand, amplitude%entries)
   end function planned

   !> The momenta sum to zero, so the same number may be added to all factors. This takes their median away, which
   !> leaves the fewest terms and the same list for the same vector.
   pure type(offset_type) function shortest(times, legs) result(offset)
      integer, intent(in) :: times(max_legs)
      real(dp), intent(in) :: legs(:)
      integer :: median, leg

      median = huge(median)
      do leg = 1, size(legs)
         if (2*count(times(:size(legs)) <= times(leg)) >= size(legs)) median = min(median, times(leg))
      end do
      offset%times = 0
      offset%times(:size(legs)) = times(:size(legs)) - median
      offset%is_fixed = count(offset%times /= 0) <= 1
      offset%square = 0
      do leg = 1, merge(size(legs), 0, offset%is_fixed)
         if (offset%times(leg) /= 0) offset%square = offset%times(leg)**2*legs(leg) + 0
      end do
   end function shortest

   integer function mass_number(catalogue, mass, list) result(number)
      type(catalogue_type), intent(inout) :: catalogue
      complex(dp), intent(in) :: mass
      complex(dp), intent(inout) :: list(:)

      number = number_of_list(catalogue, [transfer(real(mass) + 0, 0_i8), transfer(aimag(mass) + 0, 0_i8)])
      list(number) = mass
   end function mass_number

   integer function chord_number(catalogue, offset, legs, list) result(number)
      type(catalogue_type), intent(inout) :: catalogue
      type(offset_type), intent(in) :: offset
      integer, intent(in) :: legs
      type(offset_type), intent(inout) :: list(:)
      integer(i8) :: key(max_legs)

      key = offset%times
      number = number_of_list(catalogue, key(:legs))
      list(number) = offset
   end function chord_number

   !> Fixed squares are the same if they are equal, and others if their vectors are equal or opposite.
   integer function invariant_number(catalogue, offset, legs, list) result(number)
      type(catalogue_type), intent(inout) :: catalogue
      type(offset_type), intent(in) :: offset
      integer, intent(in) :: legs
      type(offset_type), intent(inout) :: list(:)
      integer(i8) :: key(0:max_legs)
      integer :: earlier, leg

      key = 0
      if (offset%is_fixed) then
         key(0) = transfer(offset%square, 0_i8)
      else
         key(1:legs) = offset%times(:legs) - offset%times(legs)
         do leg = 1, legs
            if (key(leg) /= 0) exit
         end do
         if (key(leg) < 0) key = -key
      end if
      earlier = catalogue%count
      number = number_of_list(catalogue, key(:legs))
      if (number > earlier) list(number) = offset
   end function invariant_number
end module minorloop_amplitude_plan
