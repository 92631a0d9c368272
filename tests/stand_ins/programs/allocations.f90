!> Prints the allocations of warm calls, those of one allocate statement as a control, and the error flags of a first
!> call that gets no memory and of the later ones.
program allocations
   use, intrinsic :: iso_c_binding, only: c_int, dp => c_double
   use collier, only: B0_cll, Cten_cll, GetErrFlag_cll, Init_cll, InitErrFlag_cll, SetDeltaUV_cll, &
                      SwitchOnCache_cll, TNten_cll
   implicit none(type, external)

   interface
      integer(c_int) function allocation_count() bind(c)
         import :: c_int
         implicit none(type, external)
      end function allocation_count

      subroutine fail_allocation(number) bind(c)
         import :: c_int
         implicit none(type, external)
         integer(c_int), value, intent(in) :: number
      end subroutine fail_allocation
   end interface

   complex(dp), parameter :: k1(4) = [1, 0, 0, 1], k2(4) = [2, 0, 0, 0], o = 0, s = 4
   complex(dp) :: nested(0:2, 0:2, 0:2, 0:2, 2), flat(2, 15), bubble
   real(dp) :: error(0:2)
   integer :: counts(3), flags(2)
   integer, allocatable :: control(:)

   call Init_cll(3)
   call fail_allocation(allocation_count())
   call B0_cll(bubble, s, o, o)
   call GetErrFlag_cll(flags(1))
   call InitErrFlag_cll()
   call B0_cll(bubble, s, o, o)
   call Cten_cll(flat(1, :), flat(2, :), k1, k2, o, o, s, o, o, o, 2)
   counts(1) = allocation_count()
   call SetDeltaUV_cll(1.0_dp)
   call SwitchOnCache_cll(1)
   call Cten_cll(flat(1, :), flat(2, :), k1, k2, o, o, s, o, o, o, 2, error)
   call TNten_cll(nested(:, :, :, :, 1), nested(:, :, :, :, 2), reshape([k1, k2], [4, 2]), [o, o, s], [o, o, o], 3, 2)
   call B0_cll(bubble, s, o, o)
   counts(2) = allocation_count()
   allocate (control(1))
   counts(3) = allocation_count()
   call GetErrFlag_cll(flags(2))
   print *, counts(2:) - counts(:2), flags
end program allocations
