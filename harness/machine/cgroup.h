/* The limits that a container or a batch system sets. Both are infinite where there is none. */
#ifndef GALLAI_HARNESS_MACHINE_CGROUP_H
#define GALLAI_HARNESS_MACHINE_CGROUP_H

#define CGROUP_MOUNT "/sys/fs/cgroup"
#define CGROUP_MEMBERSHIP "/proc/self/cgroup"

/* `membership` is the file that names the process's group under `mount`. */
double cgroup_cpu_limit(const char *mount, const char *membership); /* in CPUs */
double cgroup_memory_limit(const char *mount, const char *membership);

#endif
