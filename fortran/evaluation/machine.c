/* What Fortran cannot ask of the machine: its vector units, its floating-point modes and its threads.
 * Threads are started for one call and joined, so there is no pool that a fork could break. */
#define _GNU_SOURCE
#include <fenv.h>
#include <pthread.h>
#include <sched.h>
#include <stdint.h>
#include <stdlib.h>
#include <unistd.h>
#if defined(__x86_64__)
#include <xmmintrin.h>
#endif

/* 0 for portable code alone, 1 with AVX2 and its companions, 2 with AVX-512. */
int ml_vector_level(void) {
#if defined(__x86_64__)
  if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("fma") || !__builtin_cpu_supports("bmi") ||
      !__builtin_cpu_supports("bmi2") || !__builtin_cpu_supports("popcnt"))
    return 0;
  return 1 + (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl"));
#else
  return 0;
#endif
}

int ml_core_count(void) {
#if defined(__linux__)
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) return CPU_COUNT(&allowed);
#endif
  long online = sysconf(_SC_NPROCESSORS_ONLN);
  return online > 0 ? (int)online : 1;
}

typedef void task(void *context);

/* Runs a task with rounding to nearest and no traps, and hides its exceptions from the caller:
 * a lane that takes another route computes NaN on the way. */
void ml_run_quietly(task *work, void *context) {
  fenv_t saved;
  feholdexcept(&saved);
  fesetround(FE_TONEAREST);
  work(context);
  fesetenv(&saved);
}

/* The same for a task that uses no x87 arithmetic, at a tenth of the cost. */
void ml_run_vector_code(task *work, void *context) {
#if defined(__x86_64__)
  const unsigned no_traps = 0x1f80, flush_to_zero = 0x8000; /* subnormal variances would be very slow */
  unsigned saved = _mm_getcsr();
  _mm_setcsr(no_traps | flush_to_zero);
  work(context);
  _mm_setcsr(saved);
#else
  ml_run_quietly(work, context);
#endif
}

void ml_prefetch(const char *start, size_t bytes) {
  for (size_t at = 0; at < bytes; at += 64) __builtin_prefetch(start + at);
}

int64_t ml_take_ticket(int64_t *counter) { return __atomic_fetch_add(counter, 1, __ATOMIC_RELAXED); }

struct job {
  task *work;
  void *context;
};

static void *run_job(void *argument) {
  const struct job *job = argument;
  ml_run_vector_code(job->work, job->context);
  return NULL;
}

/* Runs a task on the caller's thread and as many more as can be had, up to `threads` in all. */
void ml_run_threads(int threads, task *work, void *context) {
  const size_t stack_size = 2 << 20;
  struct job job = {work, context};
  pthread_t *others = threads > 1 ? malloc(sizeof *others * (size_t)(threads - 1)) : NULL;
  pthread_attr_t attributes;
  int started = 0;
  if (others && pthread_attr_init(&attributes) == 0) {
    pthread_attr_setstacksize(&attributes, stack_size);
    while (started < threads - 1 && pthread_create(others + started, &attributes, run_job, &job) == 0) started++;
    pthread_attr_destroy(&attributes);
  }
  run_job(&job);
  while (started > 0) pthread_join(others[--started], NULL);
  free(others);
}
