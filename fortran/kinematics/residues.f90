!> The rank of a matrix whose entries are exact sums of doubles, from their residues modulo a few primes.
!>
!> A determinant of rounded inputs can take several hundred bits to come out as zero, but its residues take none.
!> One that does not vanish passes for zero only if it is a multiple of all the primes, a number of 93 bits.
module minorloop_kinematics_residues
   use minorloop_base_kinds, only: dp, i8
   implicit none(type, external)
   private
   public :: nullity

   !> Each is 5 modulo 8, so that 2**((prime - 1)/4) is a root of -1.
   integer(i8), parameter :: primes(3) = [2147483629_i8, 2147483549_i8, 2147483477_i8]
   !> Times two to this power, every double is a whole number.
   integer, parameter :: whole_power = 2*digits(1.0_dp) - minexponent(1.0_dp)

contains

   !> The number of columns less the rank. An entry is the sum of its `terms`.
   pure integer function nullity(terms)
      complex(dp), intent(in) :: terms(:, :, :) !< (term, row, column)
      integer(i8) :: matrix(size(terms, 2), size(terms, 3)), root, re, im
      integer :: k, row, column

      nullity = size(terms, 3)
      do k = 1, size(primes)
         associate (prime => primes(k))
            root = power_of_two(int((prime - 1)/4), prime)
            do column = 1, size(terms, 3)
               do row = 1, size(terms, 2)
                  re = sum(residue(terms(:, row, column)%re, prime))
                  im = sum(residue(terms(:, row, column)%im, prime))
                  matrix(row, column) = modulo(re + root*modulo(im, prime), prime)
               end do
            end do
            nullity = min(nullity, size(terms, 3) - rank_of(matrix, prime))
         end associate
         if (nullity == 0) return
      end do
   end function nullity

   elemental integer(i8) function residue(x, prime)
      real(dp), intent(in) :: x
      integer(i8), intent(in) :: prime

      residue = 0
      if (x == 0) return
      residue = modulo(int(scale(fraction(x), digits(x)), i8), prime)
      residue = modulo(residue*power_of_two(exponent(x) - digits(x) + whole_power, prime), prime)
   end function residue

   pure integer(i8) function power_of_two(power, prime) result(total)
      integer, intent(in) :: power
      integer(i8), intent(in) :: prime
      integer :: bit

      total = 1
      do bit = bit_size(power) - 1 - leadz(power), 0, -1
         total = modulo(shiftl(total*total, ibits(power, bit, 1)), prime)
      end do
   end function power_of_two

   !> By Gauss' elimination without a division.
   pure integer function rank_of(given, prime) result(rank)
      integer(i8), intent(in) :: given(:, :), prime
      integer(i8) :: matrix(size(given, 1), size(given, 2))
      integer :: pivot, column, later

      matrix = given
      rank = 0
      do column = 1, size(matrix, 2)
         pivot = maxloc(matrix(:, column), 1)
         if (matrix(pivot, column) == 0) cycle
         rank = rank + 1
         do later = column + 1, size(matrix, 2)
            matrix(:, later) = matrix(:, later)*matrix(pivot, column) - matrix(:, column)*matrix(pivot, later)
            matrix(:, later) = modulo(matrix(:, later), prime)
         end do
      end do
   end function rank_of
end module minorloop_kinematics_residues
