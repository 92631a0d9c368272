/* Takes the place of glibc's allocators, counts their calls, and lets one of them fail. */
#include <errno.h>
#include <stddef.h>

void *__libc_malloc(size_t), *__libc_calloc(size_t, size_t), *__libc_realloc(void *, size_t);

static int count, failing = -1;

static int succeeds(void) {
    if (__atomic_fetch_add(&count, 1, __ATOMIC_RELAXED) != failing) return 1;
    errno = ENOMEM;
    return 0;
}

int allocation_count(void) { return count; }
void fail_allocation(int number) { failing = number; }
void *malloc(size_t size) { return succeeds() ? __libc_malloc(size) : NULL; }
void *calloc(size_t number, size_t size) { return succeeds() ? __libc_calloc(number, size) : NULL; }
void *realloc(void *block, size_t size) { return succeeds() ? __libc_realloc(block, size) : NULL; }
