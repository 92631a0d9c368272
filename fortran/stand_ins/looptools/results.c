/* The results that LoopTools' Xget hands out by their address. Each thread has its own. They stay where they are until
 * it clears them, and their memory stays readable until it ends. */
#include <pthread.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum { BUCKETS = 1 << 14, BLOCK_BYTES = 1 << 18, ALIGNMENT = 32 /* the size of the widest complex number */ };

struct block {
  struct block *next;
  _Alignas(max_align_t) char bytes[BLOCK_BYTES];
};

struct entry {
  struct entry *older, *next_in_bucket, **bucket;
  struct block *block;
  char *result, *end;
  size_t key_words;
  uint64_t key[];
};

static _Thread_local struct results {
  struct block first;
  struct entry *newest, *marked, *buckets[BUCKETS];
} *results;

static pthread_key_t at_thread_exit;
static int has_key;

static void free_results(void *first) {
  for (struct block *block = first, *next; block; block = next) {
    next = block->next;
    free(block);
  }
  results = NULL;
}

static void make_key(void) { has_key = pthread_key_create(&at_thread_exit, free_results) == 0; }

static int has_results(void) {
  static pthread_once_t once = PTHREAD_ONCE_INIT;
  if (results) return 1;
  pthread_once(&once, make_key);
  results = calloc(1, sizeof *results);
  if (results && has_key) pthread_setspecific(at_thread_exit, results);
  return results != NULL;
}

/* The room for the result of this key, a whole number of complex numbers from `origin`; null if there is no memory. */
void *ml_looptools_result(const void *key, size_t key_bytes, size_t result_bytes, const char *origin, int *is_new) {
  if (!has_results()) return NULL;
  const size_t key_words = key_bytes / sizeof(uint64_t);
  uint64_t hash = 0;
  for (size_t at = 0; at < key_words; at++) {
    uint64_t word;
    memcpy(&word, (const char *)key + at * sizeof word, sizeof word);
    hash = (hash ^ hash >> 32 ^ word) * UINT64_C(0x9e3779b97f4a7c15);
  }
  struct entry **bucket = results->buckets + (hash >> 48) % BUCKETS, *entry;
  *is_new = 0;
  for (entry = *bucket; entry; entry = entry->next_in_bucket)
    if (entry->key_words == key_words && memcmp(entry->key, key, key_bytes) == 0) return entry->result;

  const size_t bytes = sizeof *entry + key_bytes + ALIGNMENT + result_bytes;
  struct block *block = results->newest ? results->newest->block : &results->first;
  char *start = results->newest ? results->newest->end : block->bytes;
  if (bytes > (size_t)(block->bytes + BLOCK_BYTES - start)) {
    if (!block->next && !(block->next = calloc(1, sizeof *block))) return NULL;
    block = block->next;
    start = block->bytes;
  }
  char *result = start + sizeof *entry + key_bytes;
  result += ((uintptr_t)origin - (uintptr_t)result) % ALIGNMENT;
  entry = (struct entry *)start;
  *entry = (struct entry){results->newest, *bucket, bucket, block, result, start + bytes, key_words};
  memcpy(entry->key, key, key_bytes);
  results->newest = *bucket = entry;
  *is_new = 1;
  return result;
}

void restorecache_(void) {
  for (; results && results->newest != results->marked; results->newest = results->newest->older)
    *results->newest->bucket = results->newest->next_in_bucket;
}

void markcache_(void) {
  if (results) results->marked = results->newest;
}

void clearcache_(void) {
  if (results) results->marked = NULL;
  restorecache_();
}
