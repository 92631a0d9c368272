/* What Fortran cannot ask of the machine: its vector units, its floating-point modes and its threads.
 * Threads are started for one call and joined, so there is no pool that a fork could break. */
#define _GNU_SOURCE
#include <fcntl.h>
#include <fenv.h>
#include <limits.h>
#include <pthread.h>
#include <sched.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#if defined(__x86_64__)
#include <emmintrin.h>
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

#if defined(__linux__)
#ifndef SYSTEM_ROOT /* a test gives a folder of its own */
#define SYSTEM_ROOT ""
#endif

/* Empty if the file cannot be read. */
static char *read_text(const char *path, char *text, size_t size) {
  int file = open(path, O_RDONLY | O_CLOEXEC);
  ssize_t length = file < 0 ? 0 : read(file, text, size - 1);
  if (file >= 0) close(file);
  text[length > 0 ? length : 0] = 0;
  return text;
}

/* The quota of one control group in cores, rounded up. Version 2 has the quota and its period in one file. */
static long group_quota(char *folder) {
  char text[64], *name = strchr(folder, 0), *rest;
  strcpy(name, "/cpu.max");
  long quota = strtol(read_text(folder, text, sizeof text), &rest, 10), period = strtol(rest, NULL, 10);
  if (!*text) {
    strcpy(name, "/cpu.cfs_quota_us");
    quota = strtol(read_text(folder, text, sizeof text), NULL, 10);
    strcpy(name, "/cpu.cfs_period_us");
    period = strtol(read_text(folder, text, sizeof text), NULL, 10);
  }
  *name = 0;
  return quota > 0 && period > 0 ? (quota - 1) / period + 1 : INT_MAX;
}

/* The least quota of this process's control groups and their parents. A container may see only the topmost. */
static int least_quota(void) {
  char groups[4096], folder[sizeof SYSTEM_ROOT + sizeof groups + 64], *rest;
  long least = INT_MAX;
  read_text(SYSTEM_ROOT "/proc/self/cgroup", groups, sizeof groups);
  /* A line is "0::/path" in version 2, and like "3:cpu,cpuacct:/path" in version 1. */
  for (char *line = strtok_r(groups, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest)) {
    const char *path = strstr(line, ":/");
    const int unified = strncmp(line, "0::", 3) == 0;
    if (!path || !(unified || strstr(line, ":cpu:") || strstr(line, ":cpu,") || strstr(line, ",cpu:"))) continue;
    strcpy(folder, unified ? SYSTEM_ROOT "/sys/fs/cgroup" : SYSTEM_ROOT "/sys/fs/cgroup/cpu");
    char *top = strchr(folder, 0);
    strcpy(top, path + 1);
    for (char *end = strchr(top, 0); end; end = strrchr(top, '/')) {
      *end = 0;
      const long quota = group_quota(folder);
      if (quota < least) least = quota;
    }
  }
  return (int)least;
}
#endif

/* The default number of threads: OMP_NUM_THREADS, or else the cores that this process may use and is granted. */
int ml_core_count(void) {
  const char *wish = getenv("OMP_NUM_THREADS");
  long cores = wish ? strtol(wish, NULL, 10) : 0;
  if (cores > 0) return cores < INT_MAX ? (int)cores : INT_MAX;
#if defined(__linux__)
  static int known_quota; /* reading it takes as long as a small batch */
  int quota = __atomic_load_n(&known_quota, __ATOMIC_RELAXED);
  if (!quota) __atomic_store_n(&known_quota, quota = least_quota(), __ATOMIC_RELAXED);
  cpu_set_t allowed;
  cores = sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? CPU_COUNT(&allowed) : sysconf(_SC_NPROCESSORS_ONLN);
  if (quota < cores) cores = quota;
#else
  cores = sysconf(_SC_NPROCESSORS_ONLN);
#endif
  return cores > 0 ? (int)cores : 1;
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

int ml_can_stream(void) {
#if defined(__x86_64__)
  return 1;
#else
  return 0;
#endif
}

/* Copies complex numbers to memory, past the caches where it can. */
void ml_stream(double *to, const double *from, size_t count) {
#if defined(__x86_64__)
  if ((uintptr_t)to % 16 == 0) {
#pragma GCC unroll 4
    for (size_t at = 0; at < 2 * count; at += 2) _mm_stream_pd(to + at, _mm_loadu_pd(from + at));
    return;
  }
#endif
  memcpy(to, from, 2 * count * sizeof *to);
}

/* Other threads see what was streamed only after this. */
void ml_end_streams(void) {
#if defined(__x86_64__)
  _mm_sfence();
#endif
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

#if defined(__GLIBC__)
/* Once a program has threads, gfortran's runtime calls these through weak references. With -static those stay null
 * unless something else asks for the functions, and the program crashes at its end. */
typedef void function(void);
__attribute__((used)) static function *const wanted_by_gfortran[] = {
  (function *)pthread_cond_broadcast, (function *)pthread_cond_destroy,  (function *)pthread_cond_init,
  (function *)pthread_cond_wait,      (function *)pthread_getspecific,   (function *)pthread_key_create,
  (function *)pthread_key_delete,     (function *)pthread_mutex_destroy, (function *)pthread_mutex_init,
  (function *)pthread_mutex_lock,     (function *)pthread_mutex_trylock, (function *)pthread_mutex_unlock,
  (function *)pthread_rwlock_rdlock,  (function *)pthread_rwlock_unlock, (function *)pthread_rwlock_wrlock,
  (function *)pthread_self,           (function *)pthread_setspecific,
};
#endif
