!> Quadruple precision. The numerics take and give such a number as three doubles, whose sum it is.
module minorloop_base_quadruple
   use, intrinsic :: iso_fortran_env, only: real128
   use minorloop_base_kinds, only: dp
   use minorloop_base_labels, only: max_lines, max_rank
   implicit none(type, external)
   private
   public :: words_of, sum_of

   integer, parameter, public :: qp = real128, words = 3
   real(dp), parameter, public :: quadruple_tolerance = 1.0e-30_dp !< by default

   !> One point. The batch that it comes with has the leading words as its inputs, and one word of the results in the
   !> place of each of three points.
   type, public :: quadruple_point
      real(dp) :: invariants(words, max_lines*(max_lines - 1)/2), mu2(words), chords(words, 0:3, max_lines - 1)
      real(dp), dimension(words, 0:max_lines - 1) :: mass_re, mass_im
      !> A pentagon's coefficients take log mu2 as one double. It is raised by `log_step`, and then lacks `log_rest`.
      real(dp) :: log_step, log_rest
      real(dp) :: error(0:max_rank)
   end type quadruple_point

contains

   !> Exact, unless x is too large for a double or nearly too small.
   pure function words_of(x) result(word)
      real(qp), intent(in) :: x
      real(dp) :: word(words)
      real(qp) :: rest

      word = [real(x, dp), 0.0_dp, 0.0_dp]
      if (x == word(1)) return
      rest = x - word(1)
      word(2) = real(rest, dp)
      word(3) = real(rest - word(2), dp)
   end function words_of

   elemental complex(qp) function sum_of(first, second, third) result(total)
      complex(dp), intent(in) :: first, second, third

      total = 0
      ! Most poles vanish, and each operation here is a call.
      if (first /= 0) total = first + (cmplx(second, kind=qp) + third)
   end function sum_of
end module minorloop_base_quadruple
