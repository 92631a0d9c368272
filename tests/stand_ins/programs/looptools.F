* Each of eight threads has its own scale and reads its own results.
* B0(-1; 0, 0) is 2 + log(mudim), and B1 is minus half of it.
      program client
      implicit none
#include "looptools.h"
      RealType s, zero, x, worst
      ComplexType res(Nbb)
      memindex b
      integer i
      call ltini
      s = -1
      zero = 0
      worst = abs(getmudim() - 1) + abs(getlambda() - 1) + getdelta()
!$omp parallel do num_threads(8) private(x, b, res) reduction(max:worst)
      do i = 1, 64
        x = i
        x = x/3
        call setmudim(x)
        b = Bget(s, zero, zero)
        call Bput(res, s, zero, zero)
        worst = max(worst, abs(getmudim() - x))
        x = 2 + log(x)
        worst = max(worst, abs(Bval(bb1,b) + x/2), abs(res(bb0) - x),
     &    abs(B0(s, zero, zero) - x), abs(res(dbb0) - 1))
      end do
      print *, worst < 1000*epsilon(x), ltstatus() == 0
      end
