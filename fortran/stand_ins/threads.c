/* What Fortran cannot say: memory that belongs to one thread, and settings that threads inherit from each other.
 *
 * A thread follows the latest value that any thread stored, until it stores one of its own. OpenMP reuses its threads,
 * so a value stored inside a parallel region gives way to the next one stored outside. */
#include <fenv.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#if defined(__x86_64__)
#include <xmmintrin.h>
#endif

enum { NUMBERS = 63, MEMORIES = 4, FLAGS = 4, LISTS = 4, LONGEST_LIST = 64 }; /* as in threads.f90 */

struct thread {
  /* Fortran sees these three. */
  double numbers[NUMBERS];
  void *memory[MEMORIES];
  int flags[FLAGS];

  uint64_t own, own_in_region;    /* a bit for each number */
  uint64_t serial_stores[NUMBERS]; /* as they stood when the thread stored its number in a region */
#if defined(__x86_64__)
  unsigned modes;
#else
  fenv_t modes;
#endif
};
static _Thread_local struct thread this_thread;

/* Weak, so that only a program with OpenMP needs its runtime. */
#if defined(__ELF__)
extern int omp_in_parallel(void) __attribute__((weak));
static int in_parallel_region(void) { return omp_in_parallel && omp_in_parallel(); }
#else
static int in_parallel_region(void) { return 0; }
#endif

/* Numbers. Clients change some between any two integrals, so there is no lock, and each has its own cache line. */

extern const double ml_default_numbers[]; /* of settings.f90 */
static struct {
  _Alignas(64) _Atomic double value;
  _Atomic int is_set;
} latest_number[NUMBERS];
static _Atomic uint64_t serial_stores[NUMBERS]; /* counts those outside a parallel region */

void ml_store_numbers(int first, int count, const double *values) {
  struct thread *thread = &this_thread;
  const uint64_t stored = ((UINT64_C(1) << count) - 1) << first;
  const int in_region = in_parallel_region();
  for (int at = first; at < first + count; at++) {
    const uint64_t serial = atomic_load_explicit(serial_stores + at, memory_order_relaxed);
    thread->numbers[at] = values[at - first];
    thread->serial_stores[at] = serial;
    atomic_store_explicit(&latest_number[at].value, values[at - first], memory_order_relaxed);
    atomic_store_explicit(&latest_number[at].is_set, 1, memory_order_release);
    if (!in_region) atomic_store_explicit(serial_stores + at, serial + 1, memory_order_release);
  }
  thread->own = in_region ? thread->own & ~stored : thread->own | stored;
  thread->own_in_region = in_region ? thread->own_in_region | stored : thread->own_in_region & ~stored;
}

/* The calling thread, with the numbers that have a bit in `wanted` up to date. */
struct thread *ml_this_thread(uint64_t wanted) {
  struct thread *volatile found = &this_thread; /* or it would be looked up anew at each use */
  struct thread *thread = found;
  for (uint64_t left = wanted & ~thread->own; left; left &= left - 1) {
    const int at = __builtin_ctzll(left);
    if (thread->own_in_region >> at & 1) {
      if (atomic_load_explicit(serial_stores + at, memory_order_acquire) == thread->serial_stores[at]) continue;
      thread->own_in_region ^= UINT64_C(1) << at;
    }
    thread->numbers[at] = atomic_load_explicit(&latest_number[at].is_set, memory_order_acquire)
                              ? atomic_load_explicit(&latest_number[at].value, memory_order_relaxed)
                              : ml_default_numbers[at];
  }
  return thread;
}

/* Lists. A lock keeps each whole; it is taken only to store one and to fetch a new one. */

static struct {
  uint64_t version, serial_version;
  double values[LONGEST_LIST];
} latest_list[LISTS];
static pthread_mutex_t list_lock = PTHREAD_MUTEX_INITIALIZER;

static _Thread_local struct view {
  enum { FOLLOWED, OWN_IN_REGION, OWN } origin;
  uint64_t version;
  double values[LONGEST_LIST];
} views[LISTS];

void ml_store_list(int list, const double *values, int count) {
  struct view *view = views + list;
  view->origin = in_parallel_region() ? OWN_IN_REGION : OWN;
  memcpy(view->values, values, sizeof *values * (size_t)count);
  pthread_mutex_lock(&list_lock);
  memcpy(latest_list[list].values, values, sizeof *values * (size_t)count);
  view->version = __atomic_add_fetch(&latest_list[list].version, 1, __ATOMIC_RELAXED);
  if (view->origin == OWN) __atomic_store_n(&latest_list[list].serial_version, view->version, __ATOMIC_RELAXED);
  pthread_mutex_unlock(&list_lock);
}

/* Null until some thread has stored the list. */
const double *ml_load_list(int list) {
  struct view *view = views + list;
  if (view->origin == OWN) return view->values;
  const uint64_t *newer = view->origin == FOLLOWED ? &latest_list[list].version : &latest_list[list].serial_version;
  if (__atomic_load_n(newer, __ATOMIC_RELAXED) > view->version) {
    pthread_mutex_lock(&list_lock);
    memcpy(view->values, latest_list[list].values, sizeof view->values);
    view->version = latest_list[list].version;
    pthread_mutex_unlock(&list_lock);
    view->origin = FOLLOWED;
  }
  return view->version > 0 ? view->values : NULL;
}

/* Memory. The keys only free it when its thread ends. */

static pthread_key_t memory_keys[MEMORIES];
static int key_count;

static void make_keys(void) {
  while (key_count < MEMORIES && pthread_key_create(memory_keys + key_count, free) == 0) key_count++;
}

/* Fills thread->memory[which] with a block of zeros, or leaves it null if there is no memory. */
void ml_reserve_memory(struct thread *thread, int which, size_t bytes) {
  static pthread_once_t once = PTHREAD_ONCE_INIT;
  pthread_once(&once, make_keys);
  void *block = which < key_count ? calloc(1, bytes) : NULL;
  if (block && pthread_setspecific(memory_keys[which], block) == 0)
    thread->memory[which] = block;
  else
    free(block);
}

/* Floating-point traps. Most programs have none, and then no mode is written. */

#if defined(__x86_64__)
enum { NO_TRAPS = 0x1f80 };

void ml_hold_traps(struct thread *thread) {
  thread->modes = _mm_getcsr();
  if (~thread->modes & NO_TRAPS) _mm_setcsr(thread->modes | NO_TRAPS);
}

void ml_restore_traps(const struct thread *thread) {
  if (~thread->modes & NO_TRAPS) _mm_setcsr(thread->modes);
}
#else
void ml_hold_traps(struct thread *thread) { feholdexcept(&thread->modes); }
void ml_restore_traps(const struct thread *thread) { fesetenv(&thread->modes); }
#endif
