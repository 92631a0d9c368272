!> COLLIER at its default settings, finite parts only.
module collier_timing
   use, intrinsic :: iso_c_binding, only: c_int, dp => c_double
   use collier, only: init_cll, initevent_cll, switchofferrstop_cll, setmuuv2_cll, setmuir2_cll, &
      c0_cll, d0_cll, d_cll, e_cll
   implicit none(type, external)
   private
   public :: collier_loop

contains

   subroutine collier_loop(lines, rank, points, invariants, masses, mu2, chords) bind(c)
      integer(c_int), value :: lines, rank, points
      real(dp), intent(in) :: invariants(lines*(lines - 1)/2, points), mu2(points), chords(*)
      complex(dp), intent(in) :: masses(lines, points)
      complex(dp), dimension(0:rank/2, 0:rank, 0:rank, 0:rank) :: box, box_uv
      complex(dp), dimension(0:rank/2, 0:rank, 0:rank, 0:rank, 0:rank) :: pentagon, pentagon_uv
      complex(dp) :: scalar, legs(lines*(lines - 1)/2)
      integer :: i

      if (points == 0) then
         call init_cll(8, 10, "")
         call switchofferrstop_cll()
      end if
      do i = 1, points
         call initevent_cll()
         call setmuuv2_cll(mu2(i))
         call setmuir2_cll(mu2(i))
         legs = invariants(:, i)
         if (lines == 5) then
            call e_cll(pentagon, pentagon_uv, legs, masses(:, i), rank)
         else if (lines == 3) then
            call c0_cll(scalar, legs, masses(:, i))
         else if (rank == 0) then
            call d0_cll(scalar, legs, masses(:, i))
         else
            call d_cll(box, box_uv, legs, masses(:, i), rank)
         end if
      end do
   end subroutine collier_loop
end module collier_timing
