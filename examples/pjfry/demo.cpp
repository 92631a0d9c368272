// PJFry's C++ interface. The point is that of PJFry's own demo.
#include <pjfry.h>

#include <cstdio>
#include <initializer_list>

#define PENTAGON p1, p2, p3, p4, p5, s12, s23, s34, s45, s15, m1, m2, m3, m4, m5

// The finite part, then the coefficients of 1/eps and 1/eps^2.
template <typename Coefficient>
void show(const char *name, Coefficient coefficient) {
    std::printf("%-6s", name);
    for (int ep : {0, 1, 2}) std::printf(" %23.15e %23.15e", coefficient(ep).real(), coefficient(ep).imag());
    std::printf("\n");
}

int main() {
    using namespace PJFry;
    const double p1 = 4, p2 = 4, p3 = 25, p4 = 25, p5 = 0, m1 = 0, m2 = 4, m3 = 0, m4 = 25, m5 = 0;
    const double s12 = 1e4, s23 = -2004.2636597603382, s34 = 1041.3130839415544;
    const double s45 = 6134.1040415443358, s15 = -3386.0497881996525;

    SetMu2(36);
    show("E0", [&](int ep) { return E0v0(PENTAGON, ep); });
    show("E1", [&](int ep) { return E0v1(1, PENTAGON, ep); });
    show("E00", [&](int ep) { return E0v2(0, 0, PENTAGON, ep); });
    show("E12", [&](int ep) { return E0v2(1, 2, PENTAGON, ep); });
    show("E112", [&](int ep) { return E0v3(1, 1, 2, PENTAGON, ep); });
    show("E00234", [&](int ep) { return E0v5(0, 0, 2, 3, 4, PENTAGON, ep); });
    show("D1233", [&](int ep) { return D0v4(1, 2, 3, 3, s12, p3, p4, p5, s45, s34, m1, m3, m4, m5, ep); });
    show("C122", [&](int ep) { return C0v3(1, 2, 2, s45, p4, p5, m1, m4, m5, ep); });
    show("B00", [&](int ep) { return B0v2(0, 0, s45, m1, m4, ep); });
    return GetStatus();
}
