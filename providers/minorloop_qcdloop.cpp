// Scalar integrals with real masses from QCDLoop 2, for minorloop_options.provider.
#include <minorloop_providers.h>
#include <qcdloop/qcdloop.h>

#include <algorithm>
#include <cmath>
#include <vector>

// QCDLoop takes what lies below 1e-10 of its scale for zero, which moves the poles: so it does with the electron's mass
// at the Z pole. This looks at each input and at each difference of two, with a margin.
static bool is_under_threshold(std::vector<double> inputs, const std::vector<double> &masses, double mu2) {
    inputs.insert(inputs.end(), masses.begin(), masses.end());
    inputs.push_back(0);
    std::sort(inputs.begin(), inputs.end());
    const double threshold = 2e-10 * std::max({-inputs.front(), inputs.back(), mu2});
    const auto nearly_equal = [=](double low, double high) { return low < high && high - low < threshold; };
    return std::adjacent_find(inputs.begin(), inputs.end(), nearly_equal) != inputs.end();
}

int minorloop_qcdloop_provider(void *, int lines, const double *invariants, const minorloop_complex *masses,
                               double mu2, minorloop_complex *values) try {
    // QCDLoop's objects remember their last point, so threads must not share them.
    thread_local ql::Bubble<minorloop_complex, double, double> bubble;
    thread_local ql::Triangle<minorloop_complex, double, double> triangle;
    thread_local ql::Box<minorloop_complex, double, double> box;

    std::vector<double> real_masses;
    for (int line = 0; line < lines; line++) {
        // Version 2.1.0 gives wrong triangles with a complex mass between two massless lines.
        if (masses[line].imag() != 0 || masses[line].real() < 0) return 1;
        real_masses.push_back(masses[line].real());
    }
    const std::vector<double> legs(invariants, invariants + lines * (lines - 1) / 2);
    if (is_under_threshold(legs, real_masses, mu2)) return 1;
    std::vector<minorloop_complex> orders(3);
    if (lines == 2) bubble.integral(orders, mu2, real_masses, legs);
    if (lines == 3) triangle.integral(orders, mu2, real_masses, legs);
    if (lines == 4) box.integral(orders, mu2, real_masses, legs);

    // Zero and NaN are how it gives up.
    if (orders[0] == 0.0 || !std::isfinite(std::abs(orders[0] + orders[1] + orders[2]))) return 1;
    std::copy(orders.begin(), orders.end(), values);
    return 0;
} catch (...) {  // no exception may pass through Fortran
    return 1;
}
