// settings and clock.
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "flock/commands/commands.h"
#include "flock/commands/remote.h"

static const char SETTINGS_HELP[] =
    "Usage: dreams-flock settings [NAME=VALUE...] --frame URL [OPTIONS]\n"
    "Changes a frame's settings, and prints them all. NAME= restores a default.\n\n"
    "  brightness=0.05 to 1    speed=0.25 to 2     rotation=0, 90, 180 or 270\n"
    "  warmth=0 to 1           dimmest=0.05 to 1   fade=0 to 10 seconds\n"
    "  time_zone=Europe/Paris\n"
    "  sleep=FROM-UNTIL[/DAY,DAY...]   give it once for each period\n\n" REMOTE_HELP JSON_HELP
    "\nExamples: dreams-flock settings brightness=0.7 rotation=90 --frame http://192.168.213.1\n"
    "          dreams-flock settings sleep=23:30-7:00 sleep=9:00-17:00/mon,tue --frame ...\n";

// The frame checks the times and days themselves.
static json_t *read_period(const char *text)
{
    char *copy = copy_string(text), *days = copy, *until = strsep(&days, "/");
    const char *from = strsep(&until, "-");
    json_t *period = until ? json_pack("{ss ss}", "from", from, "until", until) : NULL;
    if (!period)
        options_misuse("sleep takes a period such as 23:30-7:00, not \"%s\"", text);
    if (days)
        json_object_set_new(period, "days", json_array());
    while (days && *days)
        json_array_append_new(json_object_get(period, "days"), json_string(strsep(&days, ",")));
    free(copy);
    return period;
}

static json_t *read_value(const char *text)
{
    if (!*text)
        return json_null();
    char *end;
    long long whole = strtoll(text, &end, 10);
    if (!*end)
        return json_integer(whole);
    double real = strtod(text, &end);
    return *end ? json_string(text) : json_real(real);
}

static void read_change(json_t *changes, const char *argument)
{
    char *name = copy_string(argument), *value = name;
    strsep(&value, "=");
    if (value && *value && strcmp(name, "sleep") == 0) {
        if (!json_is_array(json_object_get(changes, name)))
            json_object_set_new(changes, name, json_array());
        json_array_append_new(json_object_get(changes, name), read_period(value));
    } else if (!value || json_object_set_new(changes, name, read_value(value)) != 0) {
        options_misuse("\"%s\" is not of the form NAME=VALUE", argument);
    }
    free(name);
}

static void print_period(const json_t *period)
{
    printf("sleep=%s-%s", printable_in(period, "from"), printable_in(period, "until"));
    const json_t *days = json_object_get(period, "days");
    fputs(days ? "/" : "", stdout);
    for (size_t i = 0; i < json_array_size(days); i++) {
        const char *day = json_string_value(json_array_get(days, i));
        printf("%s%s", i > 0 ? "," : "", day ? day : "");
    }
    putchar('\n');
}

// In the form that the command reads.
static void print_settings(const json_t *settings)
{
    const char *name;
    json_t *value;
    json_object_foreach((json_t *)settings, name, value) {
        if (json_is_number(value))
            printf("%s=%g\n", name, json_number_value(value));
        else if (json_array_size(value) == 0)
            printf("%s=%s\n", name, printable_in(settings, name));
        for (size_t i = 0; i < json_array_size(value); i++)
            print_period(json_array_get(value, i));
    }
}

int command_settings(int argc, char **argv)
{
    Remote remote = {0};
    const Option options[] = {REMOTE_OPTIONS(remote), {"json", .flag = &remote.json}, {0}};
    Operands operands = options_parse(argc, argv, options, SETTINGS_HELP);
    json_t *changes = json_object();
    for (int i = 0; i < operands.count; i++)
        read_change(changes, operands.items[i]);
    Frame *frame = remote_open(&remote, operands.count > 0);
    Error error;
    json_t *settings = operands.count > 0 ? frame_change_settings(frame, changes, &error)
                                          : frame_settings(frame, &error);
    json_decref(changes);
    return remote_finish(&remote, frame, settings, print_settings, &error);
}

static const char CLOCK_HELP[] =
    "Usage: dreams-flock clock --frame URL [OPTIONS]\n"
    "Sets a frame's clock from this computer's. A frame needs it only in order to "
    "sleep.\n\n" REMOTE_HELP "\nExample: dreams-flock clock --frame http://192.168.213.1\n";

int command_clock(int argc, char **argv)
{
    Remote remote = {0};
    const Option options[] = {REMOTE_OPTIONS(remote), {0}};
    read_arguments(argc, argv, options, 0, 0, CLOCK_HELP);
    Frame *frame = remote_open(&remote, true);
    Error error;
    return remote_conclude(frame, frame_set_clock(frame, &error), "The clock is set", &error);
}
