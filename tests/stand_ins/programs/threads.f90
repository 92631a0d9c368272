!> Eight OpenMP threads make MadLoop's calls. Prints for each pass the size of the team, the largest difference from a
!> serial run, and how many points saw the flags of another.
program threads
   use, intrinsic :: iso_fortran_env, only: dp => real64
   use collier, only: GetErrFlag_cll, Init_cll, InitEvent_cll, SetDeltaIR_cll, SetDeltaUV_cll, SetMuIR2_cll, &
                      SetMuUV2_cll, SetReqAcc_cll, TNten_cll
   use omp_lib, only: omp_get_num_threads
   implicit none(type, external)
   integer, parameter :: points = 400, components = 35
   complex(dp) :: serial(components, 3, points), parallel(components, 3, points)
   integer :: flags(points), point, team, pass

   call Init_cll(4)
   call SetReqAcc_cll(1.0e-12_dp)
   ! In the second pass the threads inherit the scale, which must replace those that they set in the first.
   do pass = 1, 2
      call SetMuIR2_cll(7.0_dp)
      call SetMuUV2_cll(5.0_dp + pass)
      do point = 1, points
         call evaluate(point, serial(:, :, point), flags(point))
      end do
      !$omp parallel do num_threads(8) schedule(static, 1) lastprivate(team)
      do point = 1, points
         call evaluate(point, parallel(:, :, point), flags(point))
         team = omp_get_num_threads()
      end do
      print *, team, maxval(maxval(abs(parallel - serial), dim=1)/maxval(abs(serial), dim=1)), &
         count(flags /= [(merge(-10, 0, mod(point, 3) == 0), point=1, points)])
   end do

contains

   subroutine evaluate(point, tensors, flag)
      integer, intent(in) :: point
      complex(dp), intent(out) :: tensors(components, 3)
      integer, intent(out) :: flag
      complex(dp), parameter :: massless(3) = 0
      complex(dp) :: chords(0:3, 2), invariants(3), uv(components), spoilt(components)
      integer :: pole

      chords = point*reshape([1, 0, 0, 1, 2, 0, 0, 0], [4, 2])
      invariants = [0, 0, 4*point**2]
      call InitEvent_cll()
      if (pass == 1) call SetMuIR2_cll(2.0_dp + point)
      if (mod(point, 3) == 0) call TNten_cll(spoilt, uv, chords, invariants + (0, 1), massless, 3, 3)
      do pole = 1, 3
         call SetDeltaUV_cll(real(pole*point, dp))
         call SetDeltaIR_cll(real(point - pole, dp), real(pole, dp))
         call TNten_cll(tensors(:, pole), uv, chords, invariants, massless, 3, 3)
      end do
      call GetErrFlag_cll(flag)
   end subroutine evaluate
end program threads
