/* PJFry's C interface, which is the Fortran 77 one: every argument is a pointer.
 * The point is that of PJFry's own demo. */
#include <complex.h>
#include <pjfry.h>
#include <stdio.h>

#define PENTAGON &p1, &p2, &p3, &p4, &p5, &s12, &s23, &s34, &s45, &s15, &m1, &m2, &m3, &m4, &m5

/* The finite part, then the coefficients of 1/eps and 1/eps^2. */
#define SHOW(name, routine, ...)                               \
    do {                                                       \
        printf("%-6s", name);                                  \
        for (int ep = 0; ep <= 2; ep++) {                      \
            pj_complex z = routine(__VA_ARGS__, &ep);          \
            printf(" %23.15e %23.15e", creal(z), cimag(z));    \
        }                                                      \
        printf("\n");                                          \
    } while (0)

int main(void) {
    const double p1 = 4, p2 = 4, p3 = 25, p4 = 25, p5 = 0, m1 = 0, m2 = 4, m3 = 0, m4 = 25, m5 = 0, mu2 = 36;
    const double s12 = 1e4, s23 = -2004.2636597603382, s34 = 1041.3130839415544;
    const double s45 = 6134.1040415443358, s15 = -3386.0497881996525;
    const int n[] = {0, 1, 2, 3, 4};

    psetmusq_(&mu2);
    SHOW("E0", pe0_, PENTAGON);
    SHOW("E1", pe0i_, &n[1], PENTAGON);
    SHOW("E00", pe0ij_, &n[0], &n[0], PENTAGON);
    SHOW("E12", pe0ij_, &n[1], &n[2], PENTAGON);
    SHOW("E112", pe0ijk_, &n[1], &n[1], &n[2], PENTAGON);
    SHOW("E00234", pe0ijklm_, &n[0], &n[0], &n[2], &n[3], &n[4], PENTAGON);
    SHOW("D1233", pd0ijkl_, &n[1], &n[2], &n[3], &n[3], &s12, &p3, &p4, &p5, &s45, &s34, &m1, &m3, &m4, &m5);
    SHOW("C122", pc0ijk_, &n[1], &n[2], &n[2], &s45, &p4, &p5, &m1, &m4, &m5);
    SHOW("B00", pb0ij_, &n[0], &n[0], &s45, &m1, &m4);
    return pgetstatus_();
}
