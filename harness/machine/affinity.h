#ifndef GALLAI_HARNESS_MACHINE_AFFINITY_H
#define GALLAI_HARNESS_MACHINE_AFFINITY_H

/* Gives the calling thread back the CPUs that the process started with. Under OMP_PROC_BIND or
 * OMP_PLACES an OpenMP runtime narrows them to one place: libgomp as it is loaded, which igraph can
 * cause even in a clang build, and libomp at its first use. */
void affinity_restore(void);

#endif
