!> How many invariants and coefficients an integral has, and the order they stand in.
module minorloop_base_labels
   implicit none(type, external)
   private
   public :: invariant_count, invariant_lines, highest_rank, label_count, monomial_count, component_count

   integer, parameter, public :: max_lines = 8, max_coefficient_lines = 5, max_rank = 10
   integer, parameter, public :: max_part_lines = 6 !< of a sub-integral that has moments
   integer, parameter, public :: max_scalar_lines = 4 !< of a loop with raised propagators or in higher dimensions
   integer, parameter, public :: max_chord_rank = 5 !< of a contraction with chords
   integer, parameter, public :: max_legs = 16 !< of an amplitude
   integer, parameter, public :: most_invariants = max_lines*(max_lines - 1)/2

   !> By its position and the number of lines: the two lines, counted from 0, between which an invariant lies.
   integer :: at, n
   integer, parameter, public :: first_line(most_invariants, max_lines) = reshape( &
      [((mod(at, n), at=0, most_invariants - 1), n=1, max_lines)], [most_invariants, max_lines])
   integer, parameter, public :: second_line(most_invariants, max_lines) = reshape( &
      [((mod(at + 1 + (at - mod(at, n))/n, n), at=0, most_invariants - 1), n=1, max_lines)], &
      [most_invariants, max_lines])

contains

   pure integer function invariant_count(lines)
      integer, intent(in) :: lines

      invariant_count = lines*(lines - 1)/2
   end function invariant_count

   pure subroutine invariant_lines(lines, position, first, second)
      integer, intent(in) :: lines, position
      integer, intent(out) :: first, second

      first = first_line(position, lines)
      second = second_line(position, lines)
   end subroutine invariant_lines

   pure integer function highest_rank(lines)
      integer, intent(in) :: lines

      highest_rank = merge(6, max_rank, lines == 5)
   end function highest_rank

   !> The monomials in `variables` variables with a degree of at most `degree`.
   pure integer function monomial_count(variables, degree)
      integer, intent(in) :: variables, degree
      integer :: i

      monomial_count = merge(1, 0, degree >= 0)
      do i = 1, variables
         monomial_count = monomial_count*(degree + i)/i
      end do
   end function monomial_count

   !> The coefficients of every rank up to `rank`.
   pure integer function label_count(lines, rank)
      integer, intent(in) :: lines, rank
      integer :: pairs

      label_count = 0
      do pairs = 0, rank/2
         label_count = label_count + monomial_count(lines - 1, rank - 2*pairs)
      end do
   end function label_count

   !> The independent Cartesian components of every rank up to `rank`.
   pure integer function component_count(rank)
      integer, intent(in) :: rank

      component_count = monomial_count(4, rank)
   end function component_count
end module minorloop_base_labels
