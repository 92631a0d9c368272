!> The ultraviolet share of the 1/eps terms. It is a polynomial in the inputs, so it needs no reduction.
module minorloop_evaluation_ultraviolet
   use minorloop_base_kinds, only: dp
   use minorloop_base_labels, only: max_coefficient_lines, invariant_count, invariant_lines
   use minorloop_reduction_monomials, only: first_monomial, up_to_degree, power, factorial
   implicit none(type, external)
   private
   public :: set_ultraviolet

contains

   !> With l = k + 2 - n >= 0 for k metric factors, the pole is (-1)**|p| 2**(-k)/l! int x^p F**l.
   pure subroutine set_ultraviolet(lines, highest_rank, invariants, masses, uv)
      integer, intent(in) :: lines, highest_rank
      real(dp), intent(in) :: invariants(*)
      complex(dp), intent(in) :: masses(0:lines - 1)
      complex(dp), intent(out), contiguous :: uv(:)
      complex(dp) :: form(0:max_coefficient_lines - 1, 0:max_coefficient_lines - 1)
      integer :: powers(0:max_coefficient_lines - 1), label, rank, pairs, degree, at, last, i, j

      uv = 0
      ! F = sum_{i<=j} form(i, j) x_i x_j
      do at = 1, merge(invariant_count(lines), 0, highest_rank/2 + 2 > lines)
         call invariant_lines(lines, at, i, j)
         form(min(i, j), max(i, j)) = masses(i) + masses(j) - invariants(at)
      end do
      do i = 0, lines - 1
         form(i, i) = masses(i)
      end do
      label = 0
      do rank = 0, highest_rank
         do pairs = rank/2, 0, -1
            degree = rank - 2*pairs
            label = label - up_to_degree(degree - 1, lines - 1)
            last = merge(up_to_degree(degree, lines - 1) - 1, -1, pairs + 2 >= lines)
            do at = up_to_degree(degree - 1, lines - 1), last
               powers(0) = 0
               powers(1:) = max(0, power(:4, first_monomial(lines - 1) + at))
               uv(label + at + 1) = moment(powers, pairs + 2 - lines) &
                                    *(merge(-1, 1, btest(degree, 0))/(2**pairs*factorial(pairs + 2 - lines)))
            end do
            label = label + up_to_degree(degree, lines - 1)
         end do
      end do
   contains
      pure recursive complex(dp) function moment(powers, exponent) result(total)
         integer, intent(in) :: powers(0:max_coefficient_lines - 1), exponent
         integer :: raised(0:max_coefficient_lines - 1), i, j

         total = 0
         if (exponent == 0) total = product(factorial(powers))/factorial(lines - 1 + sum(powers))
         do j = 0, merge(lines - 1, -1, exponent > 0)
            do i = 0, j
               raised = powers
               raised(i) = raised(i) + 1
               raised(j) = raised(j) + 1
               total = total + form(i, j)*moment(raised, exponent - 1)
            end do
         end do
      end function moment
   end subroutine set_ultraviolet
end module minorloop_evaluation_ultraviolet
