!> PJFry's users compute their legs from momenta, and count on a threshold to put them back on shell.
module minorloop_stand_ins_pjfry_on_shell
   use minorloop_base_kinds, only: dp
   use minorloop_base_labels, only: invariant_lines
   implicit none(type, external)
   private
   public :: put_on_shell

   !> Absolute, as in PJFry. A window that grew with the other invariants would put a leg on shell in a box but not
   !> in its triangles, and the poles of an amplitude would no longer cancel.
   real(dp), parameter :: threshold = 1.0e-10_dp

contains

   !> Only a leg beside a massless line is moved: elsewhere the integral is continuous.
   pure subroutine put_on_shell(invariants, masses)
      real(dp), intent(inout) :: invariants(:), masses(0:)
      real(dp) :: shell
      integer :: position, first, second

      where (abs(masses) < threshold) masses = 0
      do position = 1, size(invariants)
         call invariant_lines(size(masses), position, first, second)
         if (masses(first) /= 0 .and. masses(second) /= 0) cycle
         shell = masses(first) + masses(second)
         if (abs(invariants(position) - shell) < max(threshold, 4*epsilon(shell)*abs(shell))) then
            invariants(position) = shell
         end if
      end do
   end subroutine put_on_shell
end module minorloop_stand_ins_pjfry_on_shell
