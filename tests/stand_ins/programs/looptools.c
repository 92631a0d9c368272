/* Valid as C and as C++. C0(-1, 0, 0; 0, 0, 0) has the double pole -1, and DB0(-3; 0, 0) is 1/3. */
#include <clooptools.h>
#include <stdio.h>

static void expect(ComplexType got, RealType exact) {
    const double miss = (double)(Re(got) - exact), tolerance = sizeof exact == 8 ? 1e-12 : 1e-30;
    puts(miss * miss < tolerance * tolerance && Im(got) == 0 ? "T" : "F");
}

int main(void) {
    ComplexType res[Ncc];
    ltini();
    expect(DB0(-3, 0, 0), (RealType)1 / 3);
    expect(BvalC(dbb0, BgetC(-3, 0, 0)), (RealType)1 / 3);
    setlambda(-2);
    expect(C0(-1, 0, 0, 0, 0, 0), -1);
    setlambda(-1);
    expect(C0i(cc00, -1, 0, 0, 0, 0, 0), 0.25);
    Cput(res, -1, 0, 0, 0, 0, 0);
    expect(res[cc00 + getepsi()], 0.25);
    expect(getlambda(), -1);
    expect(Li2omx(1), 0);
    ltexi();
    return ltstatus();
}
