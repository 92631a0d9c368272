!> The chords and invariants of one event, each rounded once.
module minorloop_momenta_invariants
   use minorloop_base_kinds, only: dp
   use minorloop_base_labels, only: first_line, invariant_count, max_lines
   use minorloop_momenta_four_vectors, only: square_of_sum, sum_of
   use minorloop_momenta_repair, only: find_repair
   implicit none(type, external)
   private
   public :: chords_and_invariants, is_rounding_of_change

contains

   !> The largest component must be near 1. The first invariants are the squares of the momenta as given; the caller
   !> puts its own `legs` there.
   pure subroutine chords_and_invariants(lines, momenta, chords, invariants, legs)
      integer, intent(in) :: lines
      real(dp), intent(in) :: momenta(0:3, lines)
      real(dp), intent(out) :: chords(0:3, lines - 1), invariants(invariant_count(lines))
      real(dp), intent(in), optional :: legs(lines)
      real(dp) :: change(0:3, max_lines)
      real(dp) :: parts(0:3, 4*max_lines) !< each momentum, then its change; twice round the loop
      integer :: leg, at, first, last

      call find_repair(lines, momenta, change, legs)
      do leg = 1, 2*lines
         parts(:, 2*leg - 1) = momenta(:, 1 + mod(leg - 1, lines))
         parts(:, 2*leg) = change(:, 1 + mod(leg - 1, lines))
      end do
      do leg = 1, lines - 1
         chords(:, leg) = sum_of(parts(:, :2*leg))
      end do
      do at = 1, size(invariants)
         first = first_line(at, lines) + 1
         last = first + (at - 1)/lines
         if (first == last) then
            invariants(at) = square_of_sum(momenta(:, first:first), less=0.0_dp)
         else
            invariants(at) = invariant_of(parts(:, 2*first - 1:2*last))
         end if
      end do
   end subroutine chords_and_invariants

   pure real(dp) function invariant_of(parts) result(square)
      real(dp), intent(in) :: parts(:, :)

      square = square_of_sum(parts, less=0.0_dp)
      if (is_rounding_of_change(square, sum(abs(parts(:, 1::2))), sum(abs(parts(:, 2::2))))) square = 0
   end function invariant_of

   !> Such a square counts as zero: exactly collinear legs must keep their infrared pole.
   pure logical function is_rounding_of_change(square, length, change)
      real(dp), intent(in) :: square
      real(dp), intent(in) :: length, change !< the sums of the moduli of all components, and of all their changes

      is_rounding_of_change = abs(square) <= 32*epsilon(square)*length*(change + epsilon(square)*length)
   end function is_rounding_of_change
end module minorloop_momenta_invariants
