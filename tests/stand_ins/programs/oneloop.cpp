// B1(-1; 0, 0) is -1 at the scale 1, and C0(-1, 0, 0; 0, 0, 0) has the double pole -1.
#include <cavh_olo.h>

#include <cstdio>

int main() {
    std::complex<double> r[3], bn[9][3], s = -1, m = 0;
    double mu = 1, zero = 0, minus_one = -1;
    int rank = 4;
    OLO_SCALE(&mu);
    OLO_BNcc(&bn, &rank, &s, &m, &m);
    OLO_C0rrr(&r, &minus_one, &zero, &zero, &zero, &zero, &zero, &mu);
    std::puts(std::abs(bn[1][0] + 1.0) + std::abs(r[2] + 1.0) < 1e-12 ? "T" : "F");
    return OLO_STATUS();
}
