C     PJFry's Fortran 77 interface. A call gives one order in eps of
C     one coefficient. The point is that of PJFry's own demo.
      program demo
      implicit none
      include 'pjfry.f'
      double precision p1, p2, p3, p4, p5, s12, s23, s34, s45, s15
      double precision m1, m2, m3, m4, m5
      double complex z(0:2, 9)
      character*6 name(9)
      integer ep, k
      data name /'E0', 'E1', 'E00', 'E12', 'E112', 'E00234', 'D1233',
     &           'C122', 'B00'/

C     Two pairs of massive legs and a massless one. All are squared.
      data p1, p2, p3, p4, p5 /4d0, 4d0, 25d0, 25d0, 0d0/
      data s12, s23, s34 /1d4, -2004.2636597603382d0,
     &                    1041.3130839415544d0/
      data s45, s15 /6134.1040415443358d0, -3386.0497881996525d0/
      data m1, m2, m3, m4, m5 /0d0, 4d0, 0d0, 25d0, 0d0/

      call psetmusq(36d0)
      do 10 ep = 0, 2
         z(ep, 1) = pe0(p1, p2, p3, p4, p5,
     &      s12, s23, s34, s45, s15, m1, m2, m3, m4, m5, ep)
         z(ep, 2) = pe0i(1, p1, p2, p3, p4, p5,
     &      s12, s23, s34, s45, s15, m1, m2, m3, m4, m5, ep)
         z(ep, 3) = pe0ij(0, 0, p1, p2, p3, p4, p5,
     &      s12, s23, s34, s45, s15, m1, m2, m3, m4, m5, ep)
         z(ep, 4) = pe0ij(1, 2, p1, p2, p3, p4, p5,
     &      s12, s23, s34, s45, s15, m1, m2, m3, m4, m5, ep)
         z(ep, 5) = pe0ijk(1, 1, 2, p1, p2, p3, p4, p5,
     &      s12, s23, s34, s45, s15, m1, m2, m3, m4, m5, ep)
         z(ep, 6) = pe0ijklm(0, 0, 2, 3, 4, p1, p2, p3, p4, p5,
     &      s12, s23, s34, s45, s15, m1, m2, m3, m4, m5, ep)
C        Without the second line, then the third, then the fifth.
         z(ep, 7) = pd0ijkl(1, 2, 3, 3, s12, p3, p4, p5, s45, s34,
     &      m1, m3, m4, m5, ep)
         z(ep, 8) = pc0ijk(1, 2, 2, s45, p4, p5, m1, m4, m5, ep)
         z(ep, 9) = pb0ij(0, 0, s45, m1, m4, ep)
   10 continue

      do 20 k = 1, 9
         write (*, '(a, 1p, 6e24.15)') name(k), (z(ep, k), ep = 0, 2)
   20 continue
      if (pgetstatus() .ne. 0) stop 1
      end
