!> Built with every floating-point trap. Puts each of some awkward numbers in each place of a call, and prints how many
!> results were not finite without the error flag, how many had that flag, and whether the traps are still on.
program traps
   use, intrinsic :: ieee_arithmetic, only: ieee_get_halting_mode, ieee_invalid, ieee_support_halting
   use, intrinsic :: iso_fortran_env, only: dp => real64, int64
   use collier, only: DB_cll, DiLog_cll, GetErrFlag_cll, Init_cll, InitErrFlag_cll, SetAccuracy_cll, SetDeltaIR_cll, &
                      SetDeltaUV_cll, SetMinf2_cll, SetMuIR2_cll, SetMuUV2_cll, TN_cll, TNten_cll
   implicit none(type, external)
   !> NaN, infinity, the largest double, the smallest one, 0 and -1.
   integer(int64), parameter :: awkward(6) = [shiftl(4095_int64, 51), shiftl(2047_int64, 52), &
                                              shiftl(2047_int64, 52) - 1, 1_int64, 0_int64, shiftl(3071_int64, 52)]
   integer(int64) :: bits(11)
   real(dp) :: x(11), error(0:2)
   complex(dp) :: chords(0:3, 5), invariants(15), masses(6), values(22), uv(22), derivative(0:1, 0:2), poles(0:1, 0:2)
   integer :: place, which, lines, silent, flagged
   logical :: halting

   silent = 0
   flagged = 0
   do place = 1, size(x)
      do which = 1, size(awkward)
         bits = transfer([real(dp) :: 0, 0, 0, 1, 1, 1.0e-8_dp, 5, 20, 2, 0, 9], bits)
         bits(place) = awkward(which)
         x = transfer(bits, x)
         call Init_cll(6)
         call SetDeltaUV_cll(x(1))
         call SetDeltaIR_cll(x(2), x(3))
         call SetMuUV2_cll(x(4))
         call SetMuIR2_cll(x(5))
         call SetAccuracy_cll(x(6), 0.1_dp, 0.1_dp)
         call SetMinf2_cll(2, [cmplx(x(11), 0, dp), (11.0_dp, 0.0_dp)])
         chords = reshape([5, 1, 0, 2], shape(chords), pad=[9, -2, 3, 1])
         chords(0, 1) = x(7)
         invariants = [(-3*lines, lines=1, 15)]
         invariants(1) = x(8)
         masses = [2, 3, 5, 7, 1, 4]
         masses(1) = cmplx(x(9), x(10), dp)
         call TNten_cll(values, uv, chords, invariants, masses, 2, 2, error)
         call judge(values(:15))
         call DB_cll(derivative, poles, invariants(1:1), masses(1:2), 2, error)
         call judge(derivative(0, :))
         ! Integrals over a range of 600 digits are slow, and the bubbles have shown them.
         do lines = 5, merge(0, 6, any(which == [3, 4]) .and. place > 7)
            call TN_cll(values, uv, invariants, masses, lines, 2, error)
            call judge(values(:16))
         end do
         values(1) = DiLog_cll(masses(1), x(1))
      end do
   end do
   call ieee_get_halting_mode(ieee_invalid, halting)
   print *, silent, flagged, halting .or. .not. ieee_support_halting(ieee_invalid)

contains

   subroutine judge(results)
      complex(dp), intent(in) :: results(:)
      integer :: flag

      call GetErrFlag_cll(flag)
      if (flag /= 0) flagged = flagged + 1
      if (flag == 0 .and. any(ibits(transfer(results, [0_int64]), 52, 11) == 2047)) silent = silent + 1
      call InitErrFlag_cll()
   end subroutine judge
end program traps
