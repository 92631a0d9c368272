!> Reaches past the module `collier` as OpenLoops, pyCollier and Recola do.
module client_bubbles
   use, intrinsic :: iso_fortran_env, only: dp => real64
   use cache, only: SwitchOffCacheSystem_cll, SwitchOnCacheSystem_cll
   use collier_coefs, only: B0_cll
   use collier_global, only: stdout_cll
   use collier_init, only: GetErrFlag_cll
   implicit none(type, external)
   private
   public :: inner_bubble

   complex(dp), parameter, public :: s = -1, massless = 0

contains

   real(dp) function inner_bubble()
      complex(dp) :: bubble
      integer :: flag

      stdout_cll = 0
      call SwitchOffCacheSystem_cll()
      call B0_cll(bubble, s, massless, massless)
      call SwitchOnCacheSystem_cll()
      call GetErrFlag_cll(flag)
      inner_bubble = real(bubble) + flag
   end function inner_bubble
end module client_bubbles

!> Prints B0(-1; 0, 0), which is 2, from the public module, an inner one and an external.
program client
   use, intrinsic :: iso_fortran_env, only: dp => real64
   use client_bubbles, only: inner_bubble, massless, s
   use collier, only: B0_cll, Init_cll
   implicit none(type, external)
   complex(dp) :: bubble

   interface
      complex(dp) function B1_coli(p2, m02, m12)
         import :: dp
         implicit none(type, external)
         complex(dp), intent(in) :: p2, m02, m12
      end function B1_coli
   end interface

   call Init_cll(2, rmax=1, folder_name="output", noreset=.true.)
   call B0_cll(bubble, [s], [massless, massless])
   print *, real(bubble), inner_bubble(), -2*real(B1_coli(s, massless, massless))
end program client
