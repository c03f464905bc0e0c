/* What the user sees on standard error: messages, and progress if it is a terminal. */
#ifndef GALLAI_CLI_TERMINAL_H
#define GALLAI_CLI_TERMINAL_H

#include <stdint.h>

/* One line, after "gallai: ". Control characters are replaced. */
__attribute__((format(printf, 1, 2))) void say(const char *format, ...);

/* Nothing shows until the work has taken half a second. */
void progress_begin(const char *activity);

/* A gallai_progress_fn that never cancels. Any thread may call it; `total` is 0 if unknown. */
int progress_update(void *unused, uint64_t done, uint64_t total);
void progress_end(void);

/* Makes Ctrl-C and its like remove temporary files and the progress line on their way out. */
void handle_signals(void);

#endif
