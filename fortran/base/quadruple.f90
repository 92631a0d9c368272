!> Quadruple precision. The numerics take and give such a number as three doubles, whose sum it is.
module minorloop_base_quadruple
   use, intrinsic :: iso_fortran_env, only: real128
   use minorloop_base_kinds, only: dp, i8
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

   !> Exact, unless x is too large for a double or nearly too small. It cuts the bits apart, since each operation in
   !> quadruple precision is a call.
   pure function words_of(x) result(word)
      real(qp), intent(in) :: x
      real(dp) :: word(words)
      integer, parameter :: upper = maxloc(transfer(1.0_qp, [0_i8]), 1), bias = 16383, widest = 900
      integer(i8) :: halves(2), power
      real(dp) :: unit, first, second, third, rest

      halves = transfer(x, halves)
      word = 0
      if (ior(ibclr(halves(upper), 63), halves(3 - upper)) == 0) return
      power = ibits(halves(upper), 48, 15) - bias
      if (abs(power) > widest) then
         word(1) = real(x, dp)
         word(2) = real(x - word(1), dp)
         word(3) = real((x - word(1)) - word(2), dp)
         return
      end if
      ! The 113 bits are 49, 32 and 32, and `unit` is the last place of the first.
      unit = sign(transfer(shiftl(power + (1023 - 48), 52), unit), transfer(halves(upper), unit))
      first = real(ibset(ibits(halves(upper), 0, 48), 48), dp)*unit
      second = real(shiftr(halves(3 - upper), 32), dp)*(unit*2.0_dp**(-32))
      third = real(ibits(halves(3 - upper), 0, 32), dp)*(unit*2.0_dp**(-64))
      rest = second + third
      third = third - (rest - second)
      word(1) = first + rest
      rest = rest - (word(1) - first)
      word(2) = rest + third
      word(3) = third - (word(2) - rest)
   end function words_of

   elemental real(qp) function sum_of(first, second, third) result(total)
      real(dp), intent(in) :: first, second, third

      total = 0
      ! Most poles vanish, and most settings are doubles.
      if (first == 0) return
      total = first
      if (second /= 0) total = total + (real(second, qp) + third)
   end function sum_of
end module minorloop_base_quadruple
