! One client of LoopTools or OneLOop. It reads points, and prints the seconds that a call takes.
! With -DLOOPTOOLS it times Cput, Dput or Eput; otherwise a scalar of OneLOop with reals of the kind KIND.
#define LEGS3 p(1), p(2), p(3)
#define LEGS4 LEGS3, p(4), p(5), p(6)
#define LEGS5 LEGS4, p(7), p(8), p(9), p(10)
#define MASSES3(m) m(1), m(2), m(3)
#define MASSES4(m) MASSES3(m), m(4)
#define MASSES5(m) MASSES4(m), m(5)
program stand_ins
#ifndef LOOPTOOLS
   use avh_olo, only: olo, olo_unit
#endif
   implicit none(type, external)
#ifdef LOOPTOOLS
   ! allow(external-procedure)
   external :: ltini, setlambda, setmudim, clearcache, Cput, Dput, Eput, CputC, DputC, EputC
#endif
   integer, parameter :: wp = KIND
   real(wp), allocatable :: invariants(:, :), re(:, :), im(:, :), mu2(:)
   complex(wp) :: res(258)
   real(wp) :: start, finish
   integer :: lines, points, i

   read *, lines, points
   allocate (invariants(lines*(lines - 1)/2, points), re(lines, points), im(lines, points), mu2(points))
   read *, (invariants(:, i), re(:, i), im(:, i), mu2(i), i=1, points)
#ifdef LOOPTOOLS
   call ltini()
   call setlambda(0.0_wp)
#else
   call olo_unit(-1)
#endif
   ! The first point only warms up, and none is computed twice.
   do i = 1, points
      if (i == 2) call cpu_time(start)
      if (all(im(:, i) == 0)) then
         call with_real_masses(invariants(:, i), re(:, i), mu2(i))
      else
         call with_complex_masses(cmplx(invariants(:, i), kind=wp), cmplx(re(:, i), im(:, i), wp), mu2(i))
      end if
   end do
   call cpu_time(finish)
   print *, "result", (finish - start)/(points - 1)

contains

   subroutine with_real_masses(p, m, scale)
      real(wp), intent(in) :: p(:), m(:), scale

#ifdef LOOPTOOLS
      call setmudim(scale)
      call clearcache()
      if (lines == 3) call Cput(res, LEGS3, MASSES3(m))
      if (lines == 4) call Dput(res, LEGS4, MASSES4(m))
      if (lines == 5) call Eput(res, LEGS5, MASSES5(m))
#else
      if (lines == 3) call olo(res(:3), LEGS3, MASSES3(m), sqrt(scale))
      if (lines == 4) call olo(res(:3), LEGS4, MASSES4(m), sqrt(scale))
#endif
   end subroutine with_real_masses

   subroutine with_complex_masses(p, m, scale)
      complex(wp), intent(in) :: p(:), m(:)
      real(wp), intent(in) :: scale

#ifdef LOOPTOOLS
      call setmudim(scale)
      call clearcache()
      if (lines == 3) call CputC(res, LEGS3, MASSES3(m))
      if (lines == 4) call DputC(res, LEGS4, MASSES4(m))
      if (lines == 5) call EputC(res, LEGS5, MASSES5(m))
#else
      if (lines == 3) call olo(res(:3), LEGS3, MASSES3(m), sqrt(scale))
      if (lines == 4) call olo(res(:3), LEGS4, MASSES4(m), sqrt(scale))
#endif
   end subroutine with_complex_masses
end program stand_ins
