#include "cli/arguments.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#define EVERY_COMMAND (FLAG_BIT(FLAG_INPUT_FORMAT) | FLAG_BIT(FLAG_HELP))

static const command *const commands[] = {&check_command,  &generate_command, &count_command,
                                          &rewire_command, &stats_command,    &degrees_command};
static const char *const methods[] = {"sis", "switch", "tree"};
static const char *const kernels[] = {"fast", "seq", "par"};

static const struct {
    const char *name, *value, *help, *short_name;
} flags[FLAG_COUNT] = {
    [FLAG_METHOD] = {"--method", "METHOD", "sis (default), switch or tree", NULL},
    [FLAG_SAMPLES] = {"--samples", "N", "how many graphs to draw", NULL},
    [FLAG_FIRST_SAMPLE] = {"--first-sample", "I", "start at sample I, not 0", NULL},
    [FLAG_SEED] = {"--seed", "S", "default: drawn from the system, and reported", NULL},
    [FLAG_SWAPS] = {"--swaps", "N", "how many edge swaps to attempt", NULL},
    [FLAG_KERNEL] = {"--kernel", "KERNEL", "fast (default), or the paper's slow seq or par", NULL},
    [FLAG_HISTOGRAM] = {"--histogram", NULL, "write each degree once, with its count", NULL},
    [FLAG_JSON] = {"--json", NULL, "print the result as JSON", NULL},
    [FLAG_OUTPUT] = {"--output", "OUT", "write to this file; gzipped if it ends in .gz", "-o"},
    [FLAG_OUTPUT_FORMAT] = {"--output-format", "FORMAT",
                            "edges, mtx, metis or graphml; default: by name", NULL},
    [FLAG_LABELS] = {"--labels", NULL, "name the vertices as the input does", NULL},
    [FLAG_REPORT] = {"--report", "FILE", "write the seed and the run's figures as JSON", NULL},
    [FLAG_THREADS] = {"--threads", "P", "default: every core; never changes a result", NULL},
    [FLAG_INPUT_FORMAT] = {"--input-format", "FORMAT",
                           "degrees, table, histogram, edges, mtx or metis", NULL},
    [FLAG_COLUMN] = {"--column", "NAME", "a table's degree column, by name or number", NULL},
    [FLAG_HELP] = {"--help", NULL, "show this help", "-h"},
};

const char *method_name(gallai_method method)
{
    return methods[method];
}

const char *kernel_name(gallai_kernel kernel)
{
    return kernels[kernel];
}

static bool takes(const command *chosen, flag which)
{
    return (chosen->flags | EVERY_COMMAND) & FLAG_BIT(which);
}

static void print_program_help(void)
{
    printf("Usage: gallai COMMAND FILE [OPTION...]\n\n"
           "Random simple graphs with a prescribed degree sequence.\n\nCommands:\n");
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        printf("  %-10s%s\n", commands[i]->name, commands[i]->summary);
    }
    printf("\nFILE holds degrees (a list, a CSV or TSV table, a histogram) or a graph (an edge\n"
           "list, Matrix Market, METIS). It may be gzipped, and - is standard input.\n"
           "The default method's graphs are uniform only once weighted.\n\n"
           "  echo 3 3 2 2 2 | gallai generate - --seed 1\n\n"
           "Exit status: 0 done, 1 no graph has these degrees, 2 error.\n"
           "See also: gallai COMMAND --help, gallai --version, man gallai.\n");
}

void print_help(const command *chosen)
{
    if (!chosen) {
        print_program_help();
        return;
    }
    printf("Usage: gallai %s %s [OPTION...]\n\n%s\nOptions:\n", chosen->name, chosen->operand,
           chosen->details);
    for (flag i = 0; i < FLAG_COUNT; i++) {
        if (takes(chosen, i)) {
            char usage[64];
            const char *short_name = flags[i].short_name;
            snprintf(usage, sizeof usage, "%s%s%s %s", short_name ? short_name : "",
                     short_name ? ", " : "", flags[i].name, flags[i].value ? flags[i].value : "");
            printf("  %-24s%s\n", usage, flags[i].help);
        }
    }
}

static bool parse_number(const char *name, const char *text, uint64_t least, uint64_t most,
                         uint64_t *value, error_message *error)
{
    char *end;
    errno = 0;
    *value = strtoull(text, &end, 10);
    if (text[0] < '0' || text[0] > '9' || *end || errno || *value < least || *value > most) {
        return error_set(error, "%s needs a whole number from %" PRIu64 " to %" PRIu64 ", not '%s'",
                         name, least, most, text);
    }
    return true;
}

static bool find_name(const char *const *names, size_t count, const char *text, uint64_t *index)
{
    for (*index = 0; *index < count; ++*index) {
        if (strcmp(names[*index], text) == 0) {
            return true;
        }
    }
    return false;
}

static bool set_value(arguments *job, flag which, const char *text, error_message *error)
{
    const char *name = flags[which].name;
    uint64_t number = 0;
    bool known = true;
    switch (which) {
    case FLAG_SAMPLES:
        return parse_number(name, text, 1, (uint64_t)1 << 53, &job->samples, error);
    case FLAG_FIRST_SAMPLE:
        return parse_number(name, text, 0, (uint64_t)1 << 53, &job->options.sample, error);
    case FLAG_SEED:
        return parse_number(name, text, 0, UINT64_MAX, &job->options.seed, error);
    case FLAG_SWAPS:
        return parse_number(name, text, 0, INT64_MAX, &job->options.swaps, error);
    case FLAG_THREADS:
        known = parse_number(name, text, 1, GALLAI_MAX_THREADS, &number, error);
        job->options.threads = (int)number;
        return known;
    case FLAG_METHOD:
        known = find_name(methods, COUNT_OF(methods), text, &number);
        job->options.method = (gallai_method)number;
        break;
    case FLAG_KERNEL:
        known = find_name(kernels, COUNT_OF(kernels), text, &number);
        job->options.kernel = (gallai_kernel)number;
        break;
    case FLAG_INPUT_FORMAT:
        known = input_format_parse(text, &job->input_format);
        break;
    case FLAG_OUTPUT_FORMAT:
        known = output_format_parse(text, &job->output_format);
        break;
    case FLAG_OUTPUT:
        job->output = text;
        break;
    case FLAG_REPORT:
        job->report = text;
        break;
    default:
        job->column = text;
    }
    return known || error_set(error, "%s cannot be '%s'; it is %s", name, text, flags[which].help);
}

static bool find_flag(const command *chosen, const char *word, size_t length, flag *which,
                      error_message *error)
{
    for (*which = 0; *which < FLAG_COUNT; ++*which) {
        const char *name = flags[*which].name, *short_name = flags[*which].short_name;
        bool matches = (strlen(name) == length && strncmp(word, name, length) == 0) ||
                       (short_name && strcmp(word, short_name) == 0);
        if (matches && takes(chosen, *which)) {
            return true;
        }
    }
    return error_set(error, "%s has no option '%.*s'; see gallai %s --help", chosen->name,
                     (int)length, word, chosen->name);
}

/* Takes one flag, and its value, from the NULL-terminated words. */
static bool parse_flag(arguments *job, char ***words, error_message *error)
{
    const char *word = *(*words)++, *value = strchr(word, '=');
    flag which;
    if (!find_flag(job->command, word, strcspn(word, "="), &which, error)) {
        return false;
    }
    job->given[which] = true;
    if (!flags[which].value) {
        return !value || error_set(error, "%s takes no value", flags[which].name);
    }
    if (value) {
        value++;
    } else if (**words && strncmp(**words, "--", 2) != 0) {
        value = *(*words)++;
    }
    if (!value || !*value) {
        return error_set(error, "%s needs a value", flags[which].name);
    }
    return set_value(job, which, value, error);
}

static bool find_command(const char *name, arguments *job, error_message *error)
{
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        if (strcmp(commands[i]->name, name) == 0) {
            job->command = commands[i];
            job->samples = commands[i]->default_samples;
            return true;
        }
    }
    return error_set(error, "there is no command '%s'; see gallai --help", name);
}

static bool parse_rest(char **words, arguments *job, error_message *error)
{
    for (bool flags_ended = false; *words;) {
        if (!flags_ended && strcmp(*words, "--") == 0) {
            flags_ended = true;
            words++;
        } else if (!flags_ended && (*words)[0] == '-' && (*words)[1]) {
            if (!parse_flag(job, &words, error)) {
                return false;
            }
        } else if (job->input) {
            return error_set(error,
                             "%s reads one file, but got '%s' and '%s'; to give the degrees "
                             "themselves, pipe them to -",
                             job->command->name, job->input, *words);
        } else {
            job->input = *words++;
        }
    }
    if (!job->given[FLAG_OUTPUT_FORMAT]) {
        job->output_format = output_format_of_path(job->output);
    }
    return job->input || job->given[FLAG_HELP] ||
           error_set(error, "%s needs a %s, or - for standard input; see gallai %s --help",
                     job->command->name, job->command->operand, job->command->name);
}

bool arguments_parse(int count, char **words, arguments *job, error_message *error)
{
    *job = (arguments){.output = "-", .options = GALLAI_OPTIONS_INIT};
    if (count < 2) {
        return error_set(error, "usage: gallai COMMAND FILE [OPTION...]; see gallai --help");
    }
    const char *first = words[1];
    if (strcmp(first, "--help") == 0 || strcmp(first, "-h") == 0 || strcmp(first, "help") == 0) {
        job->given[FLAG_HELP] = true;
        return count == 2 || find_command(words[2], job, error);
    }
    job->version = strcmp(first, "--version") == 0;
    return job->version || (find_command(first, job, error) && parse_rest(words + 2, job, error));
}
