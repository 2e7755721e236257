// The commands of dreams-flock. They read arguments and print results; the work is in artist/.
#pragma once

#include "base/options.h"
#include "base/progress.h"
#include "base/watcher.h"
#include "flock/artist/edit.h"
#include "flock/history.h"

int command_new(int argc, char **argv);
int command_profile(int argc, char **argv);

int command_add(int argc, char **argv);
int command_import(int argc, char **argv);
int command_remove(int argc, char **argv);
int command_rename(int argc, char **argv);
int command_weight(int argc, char **argv);
int command_dwell(int argc, char **argv);
int command_credit(int argc, char **argv);

int command_link(int argc, char **argv);
int command_unlink(int argc, char **argv);
int command_pin(int argc, char **argv);
int command_unpin(int argc, char **argv);
int command_ban(int argc, char **argv);
int command_unban(int argc, char **argv);
int command_wire(int argc, char **argv);

int command_render(int argc, char **argv);
int command_verify(int argc, char **argv);

int command_simulate(int argc, char **argv);
int command_report(int argc, char **argv);
int command_tune(int argc, char **argv);
int command_breed(int argc, char **argv);
int command_studio(int argc, char **argv);
int command_edition(int argc, char **argv);

int command_push(int argc, char **argv);
int command_pull(int argc, char **argv);
int command_stick(int argc, char **argv);
int command_status(int argc, char **argv);
int command_vote(int argc, char **argv);
int command_log(int argc, char **argv);
int command_settings(int argc, char **argv);
int command_clock(int argc, char **argv);
int command_update(int argc, char **argv);
int command_restart(int argc, char **argv);
int command_reset(int argc, char **argv);

enum { ANY_NUMBER = 1 << 30 };

// options_parse(), and a complaint with the help's first line unless there are `fewest` to `most`
// operands. `options` may be NULL.
Operands read_arguments(int argc, char **argv, const Option *options, int fewest, int most,
                        const char *help);

// The flock in the only operand, or else in the --graph file; NULL on failure.
MUST_CHECK Flock *load_flock_or_graph(Operands operands, const char *graph, Error *error);

// The history in `path`, which must be there; or if that is NULL, any that the flock in the first
// operand has.
MUST_CHECK bool load_history(History *history, const char *path, Operands operands, Error *error);

// Draws a progress line.
Watcher watch(Progress *progress);

// The ending of a noun for so many.
static inline const char *plural(int count)
{
    return count == 1 ? "" : "s";
}

// 0, or 1 after showing the error.
int exit_status(bool ok, const Error *error);

// Rows for a table of options.
#define CREDIT_OPTIONS(credits)                                             \
    {"credit", .text = &(credits).credit}, {"url", .text = &(credits).url}, \
        {"licence", .text = &(credits).licence},                            \
    {                                                                       \
        "license", .text = &(credits).licence                               \
    }
#define CREDIT_HELP                                                 \
    "  --credit TEXT     who made it\n"                             \
    "  --licence TEXT    on what terms, such as \"CC BY-NC 4.0\"\n" \
    "  --url TEXT        where it comes from\n"
