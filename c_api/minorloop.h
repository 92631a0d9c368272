/* minorloop: one-loop Feynman integrals. Valid as C99 and as C++.
 *
 * Every function is re-entrant. There is no initialisation and no global setting.
 * Masses, invariants and mu2 are squared. Outputs must not overlap each other or the inputs.
 */
#ifndef MINORLOOP_H
#define MINORLOOP_H

/* The Python bindings read this file through the preprocessor, and cannot digest the system's headers. */
#ifndef MINORLOOP_DECLARATIONS_ONLY
#include <stdint.h>
#endif

#ifdef __cplusplus
#include <complex>
typedef std::complex<double> minorloop_complex;
extern "C" {
#else
typedef double _Complex minorloop_complex;
#endif

/* From 0 up: what became of a point. Negative: the argument for which a call was refused; nothing was written. */
enum minorloop_status {
    MINORLOOP_STATUS_OK = 0,
    MINORLOOP_STATUS_INACCURATE = 1,
    MINORLOOP_STATUS_NEARLY_ON_SHELL = 2,
    MINORLOOP_STATUS_ZERO_CAYLEY = 3,
    MINORLOOP_STATUS_NOT_FINITE = 4,
    MINORLOOP_STATUS_POSITIVE_IMAGINARY_MASS = 5,
    MINORLOOP_STATUS_OUT_OF_MEMORY = 6,
    MINORLOOP_STATUS_DIVERGENT = 7,

    MINORLOOP_STATUS_BAD_LINES = -1,
    MINORLOOP_STATUS_BAD_RANK = -2,
    MINORLOOP_STATUS_BAD_POINTS = -3,
    MINORLOOP_STATUS_BAD_SHARED = -4,
    MINORLOOP_STATUS_BAD_INVARIANTS = -5,
    MINORLOOP_STATUS_BAD_MASSES = -6,
    MINORLOOP_STATUS_BAD_MU2 = -7,
    MINORLOOP_STATUS_BAD_OPTIONS = -8,
    MINORLOOP_STATUS_BAD_TOLERANCE = -9,
    MINORLOOP_STATUS_BAD_THREADS = -10,
    MINORLOOP_STATUS_BAD_METHOD = -11,
    MINORLOOP_STATUS_BAD_INSTRUCTIONS = -12,
    MINORLOOP_STATUS_BAD_VALUES = -13,
    MINORLOOP_STATUS_BAD_UV = -14,
    MINORLOOP_STATUS_BAD_ERROR = -15,
    MINORLOOP_STATUS_BAD_POINT_STATUS = -16,
    MINORLOOP_STATUS_BAD_BITS = -17,
    MINORLOOP_STATUS_BAD_LABEL = -18,
    MINORLOOP_STATUS_BAD_CHORDS = -19,
    MINORLOOP_STATUS_BAD_VECTORS = -20,
    MINORLOOP_STATUS_BAD_EXTRA_POWER = -21,
    MINORLOOP_STATUS_BAD_INDICES = -22,
    MINORLOOP_STATUS_BAD_POWERS = -23,
    MINORLOOP_STATUS_BAD_DIMENSION = -24,
    MINORLOOP_STATUS_BAD_ROWS = -25,
    MINORLOOP_STATUS_BAD_COLUMNS = -26,
    MINORLOOP_STATUS_BAD_PINCHED = -27,
    MINORLOOP_STATUS_BAD_MOMENTA = -28,
    MINORLOOP_STATUS_BAD_LEGS = -29,
    MINORLOOP_STATUS_BAD_FULL = -30,
    MINORLOOP_STATUS_BAD_LOOPS = -31,
    MINORLOOP_STATUS_BAD_OFFSETS = -32,
    MINORLOOP_STATUS_BAD_AMPLITUDE = -33,
    MINORLOOP_STATUS_BAD_NUMERATORS = -34,
    MINORLOOP_STATUS_BAD_SUMS = -35,
    MINORLOOP_STATUS_BAD_SMALL_MASSES = -36
};

enum minorloop_method {
    MINORLOOP_METHOD_AUTOMATIC = 0,        /* any formula and any arithmetic that the tolerance needs */
    MINORLOOP_METHOD_DOUBLE = 1,           /* any formula, in double precision only */
    MINORLOOP_METHOD_PASSARINO_VELTMAN = 2 /* plain reduction in double precision, for comparison */
};

enum minorloop_instructions {
    MINORLOOP_INSTRUCTIONS_AUTOMATIC = 0,
    MINORLOOP_INSTRUCTIONS_PORTABLE = 1,
    MINORLOOP_INSTRUCTIONS_AVX2 = 2,
    MINORLOOP_INSTRUCTIONS_AVX512 = 3
};

/* The inputs of a batch that are given once and serve every point. */
enum minorloop_shared {
    MINORLOOP_SHARED_INVARIANTS = 1,
    MINORLOOP_SHARED_MASSES = 2,
    MINORLOOP_SHARED_MU2 = 4,
    MINORLOOP_SHARED_CHORDS = 8,
    MINORLOOP_SHARED_VECTORS = 16,
    MINORLOOP_SHARED_MOMENTA = 32,
    MINORLOOP_SHARED_LEGS = 64,
    MINORLOOP_SHARED_NUMERATORS = 128
};

/* Room for the longest label and its terminating zero. */
enum { MINORLOOP_LABEL_SIZE = 16 };

/* A source of scalar bubbles, triangles and boxes in place of minorloop's own; see minorloop_providers.h. It writes
 * values[3] and returns 0, or returns anything else to decline. It is called on the caller's thread only, with inputs
 * scaled by a power of two. */
typedef int minorloop_provider(void *context, int lines, const double *invariants, const minorloop_complex *masses,
                               double mu2, minorloop_complex *values);

/* Start from MINORLOOP_OPTIONS_INIT, then change fields. Later versions add fields at the end only, and tell from
 * `size` which of them a program knows. */
typedef struct minorloop_options {
    int size;
    int threads;      /* for a batch; 0 follows OMP_NUM_THREADS, or uses every core */
    int method;       /* an enum minorloop_method */
    int instructions; /* an enum minorloop_instructions */
    double tolerance; /* the relative error to stay below */

    minorloop_provider *provider; /* NULL for minorloop's own scalar integrals */
    void *provider_context;       /* the provider's first argument */

    const double *small_masses; /* [small_mass_count], squared: a mass or invariant that equals one is infinitesimal */
    int64_t small_mass_count;
} minorloop_options;

#define MINORLOOP_OPTIONS_INIT {(int)sizeof(minorloop_options), 0, 0, 0, 1e-8, 0, 0, 0, 0}

/* Every coefficient up to `rank` at one point. Returns the point's status, or a refusal.
 * With labels = minorloop_label_count(lines, rank):
 *
 *   invariants  [lines (lines - 1) / 2]  may be NULL for one line
 *   masses      [lines]
 *   options                              NULL for the defaults
 *   values      [labels][3]              the finite part, then the coefficients of 1/eps and 1/eps^2
 *   uv          [labels]                 the UV share of the 1/eps term; may be NULL
 *   error       [rank + 1]               the estimated relative error of each rank; may be NULL
 *   bits        [1]                      the precision of the widest arithmetic used; may be NULL
 */
int minorloop_coefficients(int lines, int rank, const double *invariants, const minorloop_complex *masses, double mu2,
                           const minorloop_options *options, minorloop_complex *values, minorloop_complex *uv,
                           double *error, int *bits);

/* The same for many points, in vector lanes and on several threads. Each array holds its points one after another,
 * but for the inputs that `shared` names, which hold one. Returns a refusal, or else the first element of
 * point_status[points] that is not 0, or else 0. */
int minorloop_coefficients_batch(int lines, int rank, int64_t points, int shared, const double *invariants,
                                 const minorloop_complex *masses, const double *mu2, const minorloop_options *options,
                                 minorloop_complex *values, minorloop_complex *uv, double *error, int *bits,
                                 int *point_status);

/* The functions below follow these two: the same arguments mean the same, and each has a _batch form. Four-vectors
 * have upper indices, the energy first. */

/* The coefficients of 1 to 4 lines with propagators raised to powers[lines], or NULL for all 1. */
int minorloop_raised_coefficients(int lines, int rank, const int *powers, const double *invariants,
                                  const minorloop_complex *masses, double mu2, const minorloop_options *options,
                                  minorloop_complex *values, minorloop_complex *uv, double *error, int *bits);
int minorloop_raised_coefficients_batch(int lines, int rank, const int *powers, int64_t points, int shared,
                                        const double *invariants, const minorloop_complex *masses, const double *mu2,
                                        const minorloop_options *options, minorloop_complex *values,
                                        minorloop_complex *uv, double *error, int *bits, int *point_status);

/* The independent Cartesian components of every rank up to `rank`, for 1 to 8 lines. The numerator also has the
 * extra-dimensional part of q^2 to the power `extra_power`, which is 0 for the plain tensor.
 * With components = minorloop_component_count(rank):
 *
 *   chords  [lines - 1][4]   k_1 .. ; may be NULL for one line
 *   values  [components][3]
 *   uv      [components]
 *   error   [rank + 1]
 */
int minorloop_tensor(int lines, int rank, int extra_power, const double *chords, const double *invariants,
                     const minorloop_complex *masses, double mu2, const minorloop_options *options,
                     minorloop_complex *values, minorloop_complex *uv, double *error, int *bits);
int minorloop_tensor_batch(int lines, int rank, int extra_power, int64_t points, int shared, const double *chords,
                           const double *invariants, const minorloop_complex *masses, const double *mu2,
                           const minorloop_options *options, minorloop_complex *values, minorloop_complex *uv,
                           double *error, int *bits, int *point_status);

/* The tensor with one of vectors[vector_count][4] on each index, for 1 to 8 lines and 0 to 10 vectors. No vector is
 * conjugated. Here and in the next three, the outputs are values[3], uv[1] and error[1]. */
int minorloop_contract(int lines, int vector_count, int extra_power, const double *chords, const double *invariants,
                       const minorloop_complex *masses, const minorloop_complex *vectors, double mu2,
                       const minorloop_options *options, minorloop_complex *values, minorloop_complex *uv,
                       double *error, int *bits);
int minorloop_contract_batch(int lines, int vector_count, int extra_power, int64_t points, int shared,
                             const double *chords, const double *invariants, const minorloop_complex *masses,
                             const minorloop_complex *vectors, const double *mu2, const minorloop_options *options,
                             minorloop_complex *values, minorloop_complex *uv, double *error, int *bits,
                             int *point_status);

/* The tensor contracted with the chords indices[index_count], each 1 to lines - 1; for 2 to 5 lines, up to rank 5. */
int minorloop_contract_chords(int lines, int index_count, const int *indices, const double *invariants,
                              const minorloop_complex *masses, double mu2, const minorloop_options *options,
                              minorloop_complex *values, minorloop_complex *uv, double *error, int *bits);
int minorloop_contract_chords_batch(int lines, int index_count, const int *indices, int64_t points, int shared,
                                    const double *invariants, const minorloop_complex *masses, const double *mu2,
                                    const minorloop_options *options, minorloop_complex *values, minorloop_complex *uv,
                                    double *error, int *bits, int *point_status);

/* The scalar integral of 1 to 4 lines with propagators raised to powers[lines], or NULL for all 1, in
 * `dimension` - 2 eps dimensions; or the plain one of 5 or 6 lines, with `dimension` 4. */
int minorloop_scalar(int lines, const int *powers, int dimension, const double *invariants,
                     const minorloop_complex *masses, double mu2, const minorloop_options *options,
                     minorloop_complex *values, minorloop_complex *uv, double *error, int *bits);
int minorloop_scalar_batch(int lines, const int *powers, int dimension, int64_t points, int shared,
                           const double *invariants, const minorloop_complex *masses, const double *mu2,
                           const minorloop_options *options, minorloop_complex *values, minorloop_complex *uv,
                           double *error, int *bits, int *point_status);

/* The derivative by p^2 of any coefficient of the bubble, such as "0" or "001". */
int minorloop_bubble_derivative(const char *label, const double *invariants, const minorloop_complex *masses,
                                double mu2, const minorloop_options *options, minorloop_complex *values,
                                minorloop_complex *uv, double *error, int *bits);
int minorloop_bubble_derivative_batch(const char *label, int64_t points, int shared, const double *invariants,
                                      const minorloop_complex *masses, const double *mu2,
                                      const minorloop_options *options, minorloop_complex *values,
                                      minorloop_complex *uv, double *error, int *bits, int *point_status);

/* The bordered Cayley determinant without rows[count] and columns[count], with its sign, for 1 to 6 lines. 0 is the
 * border and j the j-th mass. Here and in the next three, the outputs are values[1] and error[1]. */
int minorloop_signed_minor(int lines, int count, const int *rows, const int *columns, const double *invariants,
                           const minorloop_complex *masses, const minorloop_options *options, minorloop_complex *values,
                           double *error, int *bits);
int minorloop_signed_minor_batch(int lines, int count, const int *rows, const int *columns, int64_t points, int shared,
                                 const double *invariants, const minorloop_complex *masses,
                                 const minorloop_options *options, minorloop_complex *values, double *error, int *bits,
                                 int *point_status);

/* det(2 k_i.k_j) of the lines - 1 chords. */
int minorloop_gram_determinant(int lines, const double *invariants, const minorloop_options *options,
                               minorloop_complex *values, double *error, int *bits);
int minorloop_gram_determinant_batch(int lines, int64_t points, int shared, const double *invariants,
                                     const minorloop_options *options, minorloop_complex *values, double *error,
                                     int *bits, int *point_status);

/* det(m_i + m_j - (k_i - k_j)^2), without the border. */
int minorloop_cayley_determinant(int lines, const double *invariants, const minorloop_complex *masses,
                                 const minorloop_options *options, minorloop_complex *values, double *error, int *bits);
int minorloop_cayley_determinant_batch(int lines, int64_t points, int shared, const double *invariants,
                                       const minorloop_complex *masses, const minorloop_options *options,
                                       minorloop_complex *values, double *error, int *bits, int *point_status);

/* A sum of minors weighted with products of chords. `pinched` counts masses from 1, and `indices` are chords:
 * {s} and {a} give Sigma^(1,s)_a, {s, t} and {a} give Sigma^(2,st)_a, and {s} and {a, b} give Sigma^(2,s)_ab. */
int minorloop_sigma(int lines, int pinched_count, const int *pinched, int index_count, const int *indices,
                    const double *invariants, const minorloop_complex *masses, const minorloop_options *options,
                    minorloop_complex *values, double *error, int *bits);
int minorloop_sigma_batch(int lines, int pinched_count, const int *pinched, int index_count, const int *indices,
                          int64_t points, int shared, const double *invariants, const minorloop_complex *masses,
                          const minorloop_options *options, minorloop_complex *values, double *error, int *bits,
                          int *point_status);

/* chords[lines - 1][4] and invariants from the incoming momenta[lines][4], after the least change that conserves
 * momentum and gives the squares legs[lines]. Without `legs`, which may be NULL, the squares stay as they are. */
int minorloop_kinematics(int lines, const double *momenta, const double *legs, double *chords, double *invariants);
int minorloop_kinematics_batch(int lines, int64_t points, int shared, const double *momenta, const double *legs,
                               double *chords, double *invariants, int *point_status);

/* A whole amplitude: loops over the same external momenta. Nothing changes it between its creation and its end, so any
 * number of threads may use it at once. Its functions ignore the options' provider. Loops count from 0. */
typedef struct minorloop_amplitude minorloop_amplitude;

typedef struct minorloop_loop {
    int lines, rank;                 /* 1 to 8, and 0 to 10 */
    const int *offsets;              /* [lines - 1][leg_count]: chord j is the sum of offsets[j][l] times momentum l;
                                        from -64 to 64; may be NULL for one line */
    const minorloop_complex *masses; /* [lines] */
} minorloop_loop;

/* Plans 1 to 100000 loops over 1 to 16 legs with the squared masses legs[leg_count], and keeps none of the caller's
 * pointers. Returns 0, MINORLOOP_STATUS_OUT_OF_MEMORY or a refusal; unless 0, *amplitude is NULL. `loop_at_fault`,
 * which may be NULL, receives the number of a refused loop, or else -1. */
int minorloop_amplitude_create(int leg_count, const double *legs, int loop_count, const minorloop_loop *loops,
                               minorloop_amplitude **amplitude, int *loop_at_fault);

/* Does nothing for NULL. */
void minorloop_amplitude_free(minorloop_amplitude *amplitude);

/* How many distinct sub-integrals of two lines or more it has, or a refusal. */
int minorloop_amplitude_sub_integrals(const minorloop_amplitude *amplitude);

/* How many components, and how many errors, the loops before this one have at one point; or a refusal. For
 * loop = loop_count they give those of all loops, called `components` and `errors` below. */
int minorloop_amplitude_component_start(const minorloop_amplitude *amplitude, int loop);
int minorloop_amplitude_error_start(const minorloop_amplitude *amplitude, int loop);

/* What minorloop_tensor gives for each loop, one loop after another. Returns a refusal, or else a status that is not
 * 0 of the first point that has one, or else 0.
 *
 *   momenta       [leg_count][4]   all incoming; repaired or refused as by minorloop_kinematics
 *   values        [components][3]
 *   uv            [components]     may be NULL
 *   error         [errors]         may be NULL
 *   bits          [loop_count]     may be NULL
 *   point_status  [loop_count]
 */
int minorloop_amplitude_tensors(const minorloop_amplitude *amplitude, const double *momenta, double mu2,
                                const minorloop_options *options, minorloop_complex *values, minorloop_complex *uv,
                                double *error, int *bits, int *point_status);

/* What minorloop_tensor_batch gives for each loop, one loop after another: each output is `points` times as long, and
 * so is the way to a loop's start. */
int minorloop_amplitude_tensors_batch(const minorloop_amplitude *amplitude, int64_t points, int shared,
                                      const double *momenta, const double *mu2, const minorloop_options *options,
                                      minorloop_complex *values, minorloop_complex *uv, double *error, int *bits,
                                      int *point_status);

/* The outputs of minorloop_tensor_batch for one loop. */
typedef struct minorloop_tensor_arrays {
    minorloop_complex *values, *uv;
    double *error;
    int *bits, *point_status;
} minorloop_tensor_arrays;

/* The same into arrays that lie anywhere, tensors[loop_count]. */
int minorloop_amplitude_tensors_by_loop(const minorloop_amplitude *amplitude, int64_t points, int shared,
                                        const double *momenta, const double *mu2, const minorloop_options *options,
                                        const minorloop_tensor_arrays *tensors);

/* For each of `sums`, every component of every loop times its factor in `numerators`, added up. The tolerance holds for
 * that sum. The rounding of the numerators is part of its error.
 *
 *   numerators    [sums][components]
 *   values        [sums][3]
 *   uv            [sums]              may be NULL
 *   error         [sums]              relative to the largest of the three values, absolute if all are 0; may be NULL
 *   bits          [sums]              may be NULL
 *   point_status  [sums]
 *
 * In a batch each of these arrays holds its points one after another. */
int minorloop_amplitude_total(const minorloop_amplitude *amplitude, int sums, const double *momenta,
                              const minorloop_complex *numerators, double mu2, const minorloop_options *options,
                              minorloop_complex *values, minorloop_complex *uv, double *error, int *bits,
                              int *point_status);
int minorloop_amplitude_total_batch(const minorloop_amplitude *amplitude, int sums, int64_t points, int shared,
                                    const double *momenta, const minorloop_complex *numerators, const double *mu2,
                                    const minorloop_options *options, minorloop_complex *values, minorloop_complex *uv,
                                    double *error, int *bits, int *point_status);

/* One loop's factors: first[point * point_stride + sum * sum_stride + component]. No stride is negative. */
typedef struct minorloop_numerators {
    const minorloop_complex *first;
    int64_t sum_stride, point_stride;
} minorloop_numerators;

/* The same from factors that lie anywhere, numerators[loop_count]. A point_stride of 0 shares them; no flag does. */
int minorloop_amplitude_total_by_loop(const minorloop_amplitude *amplitude, int sums, int64_t points, int shared,
                                      const double *momenta, const minorloop_numerators *numerators, const double *mu2,
                                      const minorloop_options *options, minorloop_complex *values,
                                      minorloop_complex *uv, double *error, int *bits, int *point_status);

/* How many Cartesian components there are up to `rank`, or a refusal. */
int minorloop_component_count(int rank);

/* Where the component with indices[rank], each 0 to 3 and in any order, stands, counted from 0; or a refusal. */
int minorloop_component_index(int rank, const int *indices);

/* Spreads one point's `values` from minorloop_tensor, of this rank or a higher one, over full[4]..[4][3] with `rank`
 * indices. Returns 0, or a refusal. */
int minorloop_full_tensor(int rank, const minorloop_complex *values, minorloop_complex *full);

/* How many coefficients there are up to `rank`, or a refusal. */
int minorloop_label_count(int lines, int rank);

/* Where a coefficient such as "0012" stands, counted from 0 and whatever the rank asked for, or a refusal. */
int minorloop_label_index(int lines, const char *label);

/* Writes the name of the coefficient at `index` to label[MINORLOOP_LABEL_SIZE]. Returns 0, or a refusal. */
int minorloop_label(int lines, int index, char *label);

/* The instruction set that MINORLOOP_INSTRUCTIONS_AUTOMATIC stands for on this processor. */
int minorloop_best_instructions(void);

/* Constant strings, never NULL; do not free them. */
const char *minorloop_status_message(int status);
const char *minorloop_version(void);

#ifdef __cplusplus
}
#endif

#endif
