!> The squared renormalisation scale, which all of PJFry's interfaces share.
module minorloop_stand_ins_pjfry_scale
   use minorloop_base_kinds, only: dp
   use minorloop_stand_ins_settings, only: pjfry_mu2
   use minorloop_stand_ins_threads, only: number, store_numbers
   implicit none(type, external)
   private
   public :: current_mu2, set_mu2

contains

   real(dp) function current_mu2() result(mu2)
      mu2 = number(pjfry_mu2)
   end function current_mu2

   !> Keeps a bad value too: the integrals then refuse it, where an older scale would give wrong numbers.
   subroutine set_mu2(mu2)
      real(dp), intent(in) :: mu2

      call store_numbers(pjfry_mu2, 1, [mu2])
   end subroutine set_mu2
end module minorloop_stand_ins_pjfry_scale
