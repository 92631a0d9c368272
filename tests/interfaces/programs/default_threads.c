/* Prints the default number of threads on a machine with 64 cores, whose /proc and /sys lie in the working folder. */
#define SYSTEM_ROOT "."
#include "../../../fortran/evaluation/machine.c"

#include <stdio.h>

int sched_getaffinity(pid_t process, size_t size, cpu_set_t *allowed) {
    (void)process;
    CPU_ZERO_S(size, allowed);
    for (int core = 0; core < 64; core++) CPU_SET_S(core, size, allowed);
    return 0;
}

int main(void) { return printf("%d\n", ml_core_count()) < 0; }
