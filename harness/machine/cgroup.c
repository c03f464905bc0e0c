#include "harness/machine/cgroup.h"

#include "harness/machine/system_files.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static phrase read_setting(const char *folder, const char *name)
{
    return system_file_value(phrase_of("%s/%s", folder, name).text, "");
}

/* "max", -1 and a missing file all mean that there is no limit. */
static double positive_or_infinite(double value)
{
    return value > 0 ? value : (double)INFINITY;
}

static double cpus_in(const char *folder)
{
    phrase setting = read_setting(folder, "cpu.max");
    char *period;
    double quota = strtod(setting.text, &period);
    return positive_or_infinite(quota > 0 ? quota / strtod(period, NULL) : 0);
}

static double memory_in(const char *folder)
{
    return positive_or_infinite(strtod(read_setting(folder, "memory.max").text, NULL));
}

/* In version 2, a limit on any group above this process's holds for it too. */
static double least_limit(const char *mount, const char *membership,
                          double (*limit_in)(const char *folder))
{
    phrase group = system_file_value(membership, "0::");
    double least = INFINITY;
    for (char *end = strchr(group.text, '\0'); end; end = strrchr(group.text, '/')) {
        *end = '\0';
        least = fmin(least, limit_in(phrase_of("%s%s", mount, group.text).text));
    }
    return least;
}

double cgroup_cpu_limit(const char *mount, const char *membership)
{
    double quota = strtod(read_setting(mount, "cpu/cpu.cfs_quota_us").text, NULL);
    double period = strtod(read_setting(mount, "cpu/cpu.cfs_period_us").text, NULL);
    return fmin(positive_or_infinite(period > 0 ? quota / period : 0),
                least_limit(mount, membership, cpus_in));
}

double cgroup_memory_limit(const char *mount, const char *membership)
{
    double version_1 = strtod(read_setting(mount, "memory/memory.limit_in_bytes").text, NULL);
    return fmin(positive_or_infinite(version_1), least_limit(mount, membership, memory_in));
}
