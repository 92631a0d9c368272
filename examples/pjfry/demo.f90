!> The numbers of demo.f from minorloop's own module, where one call gives every coefficient and order.
!> The point is that of PJFry's own demo.
program demo
   use, intrinsic :: iso_fortran_env, only: dp => real64
   use minorloop, only: minorloop_coefficients, minorloop_label_count, minorloop_label_index, minorloop_options, &
                        minorloop_status_message, minorloop_status_ok
   implicit none(type, external)
   real(dp), parameter :: p(5) = [4, 4, 25, 25, 0], m(5) = [0, 4, 0, 25, 0], mu2 = 36
   real(dp), parameter :: s12 = 1.0e4_dp, s23 = -2004.2636597603382_dp, s34 = 1041.3130839415544_dp, &
                          s45 = 6134.1040415443358_dp, s15 = -3386.0497881996525_dp

   call show("E", [p, s12, s23, s34, s45, s15], m, [character(len=5) :: "0", "1", "00", "12", "112", "00234"])
   call show("D", [s12, p(3:5), s45, s34], m([1, 3, 4, 5]), ["1233"])
   call show("C", [s45, p(4:5)], m([1, 4, 5]), ["122"])
   call show("B", [s45], m([1, 4]), ["00"])

contains

   subroutine show(letter, invariants, masses, labels)
      character(len=*), intent(in) :: letter, labels(:)
      real(dp), intent(in) :: invariants(:), masses(:)
      complex(dp) :: values(3, minorloop_label_count(size(masses), len(labels)))
      integer :: status, i

      call minorloop_coefficients(invariants, masses, mu2, len(labels), values, status, &
                                  minorloop_options(tolerance=1.0e-10_dp))
      if (status /= minorloop_status_ok) error stop minorloop_status_message(status)
      do i = 1, size(labels)
         print "(2a, t7, 6es24.15)", letter, labels(i), values(:, minorloop_label_index(size(masses), trim(labels(i))))
      end do
   end subroutine show
end program demo
