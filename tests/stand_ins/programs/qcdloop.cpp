// The classes in both precisions. The double poles of the massless triangle and box are 1/s and 4/(s t).
#include <qcdloop/box.h>
#include <qcdloop/qcdloop.h>

static void expect(bool right) { std::puts(right ? "T" : "F"); }

int main() {
    vector<ql::complex> r;
    ql::TadPole<ql::complex, ql::complex> tadpole;
    tadpole.setCacheSize(3);
    tadpole.integral(r, 1, {{2, -1}});
    expect(std::abs(r[ql::ep1] - ql::complex(2, -1)) < 1e-12);
    ql::Bubble<>().integral(r, 1, {0, 0}, {-1});
    expect(std::abs(r[0] - 2.0) < 1e-12);
    ql::Triangle<>().integral(r, 1, {0, 0, 0}, {0, 0, -4});
    expect(std::abs(r[2] + 0.25) < 1e-12);

    vector<ql::qcomplex> q(3);
    ql::QCDLoop<ql::qcomplex, ql::qdouble, ql::qdouble>().integral(q, 1, {0, 0, 0, 0}, {0, 0, 0, 0, -1, -3});
    expect(std::abs(double(__real__ q[2] * 3 - 4)) < 1e-30);
    try {
        ql::Box<>().integral(r, 1, {0, 0, 0, 0}, {-1});
    } catch (const ql::LengthError &) {
        expect(true);
    }
    return qlstatus_();
}
