!> Golem95's convention for the pentagon of rank 4 and 5.
!>
!> In the formula of docs/conventions.md, Golem95 has r - 1 - 2 eps for r - 1 and keeps the ultraviolet poles of the
!> boxes. With alpha = 1/Y, b = alpha (1, .., 1) and B = sum b, the difference is a multiple of
!>
!>     N = B g / 2 - sum_ij (B alpha_ij - b_i b_j) k_i k_j,
!>
!> which vanishes in four dimensions.
module minorloop_stand_ins_pjfry_golem_pentagon
   use minorloop_base_kinds, only: dp
   use minorloop_base_labels, only: invariant_lines
   use minorloop_stand_ins_positions, only: position_of
   implicit none(type, external)
   private
   public :: add_null_tensors

   !> B is the Gram determinant over the Cayley determinant, and both cancel.
   integer, parameter :: wide = max(selected_real_kind(30), dp)

   !> The multiples of N, as (finite part, 1/eps): at rank 4, and at rank 5 for each index. Our finite part of rank 5
   !> singles out the first line, and Golem95's does not.
   real(dp), parameter :: rank_four(2) = [7.0_dp/144, -1.0_dp/24]
   real(dp), parameter :: rank_five(2, 5) = reshape([-3.0_dp/80, 1.0_dp/120], [2, 5], pad=[0.0_dp, 1.0_dp/120])

contains

   !> `values` are form factors up to rank 5, as `index_every_line` leaves them.
   pure subroutine add_null_tensors(invariants, masses, values)
      real(dp), intent(in) :: invariants(10), masses(5)
      complex(dp), intent(inout) :: values(:, :)
      real(dp) :: metric, chords(5, 5)
      integer :: i, j, k

      call null_tensor(invariants, masses, metric, chords)
      call add(values, [0, 0, 0, 0], metric*rank_four)
      do i = 1, 5
         call add(values, [0, 0, 0, 0, i], metric*rank_five(:, i))
         do j = i, 5
            call add(values, [0, 0, i, j], chords(i, j)*rank_four)
            do k = j, 5
               call add(values, [0, 0, i, j, k], &
                        chords(j, k)*rank_five(:, i) + chords(i, k)*rank_five(:, j) + chords(i, j)*rank_five(:, k))
            end do
         end do
      end do
   end subroutine add_null_tensors

   pure subroutine add(values, indices, term)
      complex(dp), intent(inout) :: values(:, :)
      integer, intent(in) :: indices(:)
      real(dp), intent(in) :: term(2)
      integer :: at

      at = position_of(5, size(indices), indices)
      values(:2, at) = values(:2, at) + term
   end subroutine add

   !> B and b_i b_j - B alpha_ij, or zeros if Y has no inverse.
   pure subroutine null_tensor(invariants, masses, metric, chords)
      real(dp), intent(in) :: invariants(10), masses(5)
      real(dp), intent(out) :: metric, chords(5, 5)
      real(wide) :: cayley(5, 5), alpha(5, 5), b(5), total
      integer :: position, i, j

      do j = 1, 5
         cayley(:, j) = real(masses, wide) + masses(j)
      end do
      do position = 1, size(invariants)
         call invariant_lines(5, position, i, j)
         cayley(i + 1, j + 1) = cayley(i + 1, j + 1) - invariants(position)
         cayley(j + 1, i + 1) = cayley(i + 1, j + 1)
      end do
      alpha = inverse(cayley)
      b = sum(alpha, dim=1)
      total = sum(b)
      metric = real(total, dp)
      do j = 1, 5
         chords(:, j) = real(b*b(j) - total*alpha(:, j), dp)
      end do
   end subroutine null_tensor

   !> Gauss-Jordan by columns, with pivoting. Zeros for a singular matrix.
   pure function inverse(matrix)
      real(wide), intent(in) :: matrix(5, 5)
      real(wide) :: inverse(5, 5)
      real(wide) :: both(10, 5), pivot(10)
      integer :: i, j

      inverse = 0
      both(:5, :) = matrix
      both(6:, :) = 0
      do i = 1, 5
         both(5 + i, i) = 1
      end do
      do i = 1, 5
         j = i - 1 + maxloc(abs(both(i, i:)), dim=1)
         if (both(i, j) == 0) return
         pivot = both(:, j)*(1/both(i, j))
         both(:, j) = both(:, i)
         do j = 1, 5
            if (j /= i) both(i + 1:, j) = both(i + 1:, j) - both(i, j)*pivot(i + 1:)
         end do
         both(:, i) = pivot
      end do
      inverse = both(6:, :)
   end function inverse
end module minorloop_stand_ins_pjfry_golem_pentagon
