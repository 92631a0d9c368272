!> PJFry's calls for languages whose foreign functions take and return only plain numbers, such as Wolfram's.
module minorloop_stand_ins_pjfry_entries_by_value
   use, intrinsic :: iso_c_binding, only: c_double, c_int
   use minorloop_base_kinds, only: dp
   use minorloop_base_status, only: status_bad_lines, status_bad_rank
   use minorloop_stand_ins_pjfry_coefficients, only: pjfry_coefficient, top_rank
   use minorloop_stand_ins_pjfry_scale, only: set_mu2
   use minorloop_stand_ins_status, only: refused
   implicit none(type, external)
   private
   public :: pjfry_coefficient_part, pjfry_set_mu2

contains

   real(c_double) function pjfry_coefficient_part(imaginary, lines, rank, ep, i, j, k, l, m, x1, x2, x3, x4, x5, x6, &
                                                  x7, x8, x9, x10, x11, x12, x13, x14, x15) result(part) bind(c)
      integer(c_int), value, intent(in) :: imaginary, lines, rank, ep, i, j, k, l, m
      real(c_double), value, intent(in) :: x1, x2, x3, x4, x5, x6, x7, x8, x9, x10, x11, x12, x13, x14, x15
      complex(dp) :: coefficient

      if (lines < 1 .or. lines > size(top_rank)) then
         coefficient = refused(status_bad_lines)
      else if (rank < 0 .or. rank > top_rank(lines)) then
         coefficient = refused(status_bad_rank)
      else
         coefficient = pjfry_coefficient(lines, rank, [i, j, k, l, m], &
                                         [x1, x2, x3, x4, x5, x6, x7, x8, x9, x10, x11, x12, x13, x14, x15], ep)
      end if
      part = merge(coefficient%im, coefficient%re, imaginary /= 0)
   end function pjfry_coefficient_part

   real(c_double) function pjfry_set_mu2(mu2) bind(c)
      real(c_double), value, intent(in) :: mu2

      call set_mu2(mu2)
      pjfry_set_mu2 = mu2
   end function pjfry_set_mu2
end module minorloop_stand_ins_pjfry_entries_by_value
