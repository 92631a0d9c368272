!> The metric, for four-vectors in double precision and for sums of them that must not be rounded.
module minorloop_momenta_four_vectors
   use minorloop_base_kinds, only: dp, i8
   implicit none(type, external)
   private
   public :: minkowski_square, sum_of, square_of_sum, add_multiples, square_of_pair, add

   real(dp), parameter, public :: metric(0:3) = [1, -1, -1, -1]
   !> Inputs that disagree by a larger share of their size are a mistake. Single precision rounds by less.
   real(dp), parameter, public :: mismatch_limit = 1.0e-6_dp

contains

   pure real(dp) function minkowski_square(p)
      real(dp), intent(in) :: p(0:3)

      minkowski_square = sum(metric*p**2)
   end function minkowski_square

   !> p(:, 1) + p(:, 2) + .., rounded once.
   pure function sum_of(p) result(total)
      real(dp), intent(in) :: p(:, :)
      real(dp) :: total(0:3), lost(0:3)

      call add_up(p, total, lost)
      total = total + lost
   end function sum_of

   !> (p(:, 1) + p(:, 2) + ..)**2 - less, rounded once.
   pure real(dp) function square_of_sum(p, less) result(square)
      real(dp), intent(in) :: p(:, :), less
      real(dp) :: total(0:3), lost(0:3), rest

      call add_up(p, total, lost)
      call square_of_pair(total, lost, less, square, rest)
   end function square_of_sum

   !> square + rest = (total + lost)**2 - less, where `lost` is small and `square` is rounded once.
   pure subroutine square_of_pair(total, lost, less, square, rest)
      real(dp), intent(in) :: total(0:3), lost(0:3), less
      real(dp), intent(out) :: square, rest
      real(dp) :: upper, lower, small
      integer :: mu

      square = -less
      small = 0
      do mu = 0, 3
         upper = upper_bits(total(mu))
         lower = total(mu) - upper
         call add(metric(mu)*upper*upper, square, small)
         call add(metric(mu)*2*upper*lower, square, small)
         small = small + metric(mu)*(2*total(mu) + lost(mu))*lost(mu)
         call add(metric(mu)*lower*lower, square, small)
      end do
      rest = 0
      call add(small, square, rest)
   end subroutine square_of_pair

   !> With 26 bits in the upper part its products are exact, so it does not matter if a compiler fuses them.
   elemental real(dp) function upper_bits(x)
      real(dp), intent(in) :: x

      upper_bits = transfer(iand(transfer(x, 0_i8), not(2_i8**27 - 1)), x)
   end function upper_bits

   !> total + rest = the sum of times(leg) (p + change)(:, leg), for small whole factors and small changes.
   pure subroutine add_multiples(times, p, change, total, rest)
      integer, intent(in) :: times(:)
      real(dp), intent(in) :: p(0:3, size(times)), change(0:3, size(times))
      real(dp), intent(out) :: total(0:3), rest(0:3)
      real(dp) :: lost(0:3), lower(0:3)
      integer :: leg

      total = 0
      lost = 0
      do leg = 1, size(times)
         if (times(leg) == 0) cycle
         lower = 0
         if (abs(times(leg)) > 2) then
            lower = p(:, leg) - upper_bits(p(:, leg))
            call add(times(leg)*lower, total, lost)
         end if
         call add(times(leg)*(p(:, leg) - lower), total, lost)
         call add(times(leg)*change(:, leg), total, lost)
      end do
      rest = 0
      call add(lost, total, rest)
   end subroutine add_multiples

   pure subroutine add_up(p, total, lost)
      real(dp), intent(in) :: p(:, :)
      real(dp), intent(out) :: total(0:3), lost(0:3)
      integer :: at

      total = 0
      lost = 0
      do at = 1, size(p, 2)
         call add(p(:4, at), total, lost)
      end do
   end subroutine add_up

   !> Knuth's sum, which keeps what it rounds away. The core's double-double is built for one vector unit or another.
   elemental subroutine add(term, total, lost)
      real(dp), intent(in) :: term
      real(dp), intent(inout) :: total, lost
      real(dp) :: before, taken

      before = total
      total = before + term
      taken = total - before
      lost = lost + ((before - (total - taken)) + (term - taken))
   end subroutine add
end module minorloop_momenta_four_vectors
