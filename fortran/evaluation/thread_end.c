/* Fortran cannot ask to be told when a thread ends, which is when that thread's cache must be freed. */
#include <pthread.h>

/* Has `release` called with the object when this thread ends, or returns 0. All callers pass the same `release`. */
int ml_release_at_thread_end(void (*release)(void *), void *object) {
  static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
  static pthread_key_t key;
  static int has_key;
  pthread_mutex_lock(&lock);
  if (!has_key) has_key = pthread_key_create(&key, release) == 0;
  const int is_registered = has_key && pthread_setspecific(key, object) == 0;
  pthread_mutex_unlock(&lock);
  return is_registered;
}
