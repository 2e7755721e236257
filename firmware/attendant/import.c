#include "firmware/attendant/import.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/fsuid.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/clock.h"
#include "base/file.h"
#include "base/log.h"
#include "base/memory.h"
#include "firmware/attendant/notices.h"
#include "firmware/identity.h"
#include "firmware/layout.h"
#include "firmware/reports.h"
#include "firmware/usb/cable.h"
#include "flock/manifest.h"
#include "flock/transfer/intake.h"
#include "flock/transfer/stick.h"

#define FLOCK STORED(FLOCK_FOLDER)
#define RECEIPT STORED(LAST_STICK_FILE)

enum { NOTICE_SECONDS = 20, UNTIL_REPLACED = 24 * 3600, SWEEP_SECONDS = 10 * 60 };

static double sweep_at = INFINITY;

static void act_as(uid_t user)
{
    setfsgid(user);
    setfsuid(user);
}

typedef struct {
    uid_t owner; // of the flock, and so of the new files
    int percent;
} Import;

static void show_progress(int percent)
{
    char *detail = format_string("%d%% copied. Please leave the stick in.", percent);
    report_state(STICK_REPORT, "importing", detail);
    notice_show("A new flock is arriving", detail, NULL, UNTIL_REPLACED);
    free(detail);
}

static bool note_progress(void *context, double fraction)
{
    Import *import = context;
    if ((int)(100 * fraction) > import->percent) {
        import->percent = (int)(100 * fraction);
        act_as(0);
        show_progress(import->percent);
        act_as(import->owner);
    }
    return true;
}

static bool copy_flock(const Stick *stick, Error *error)
{
    struct stat folder;
    if ((mkdir(FLOCK, 0755) == 0 && chown(FLOCK, API_USER, API_USER) != 0) ||
        stat(FLOCK, &folder) != 0)
        return error_set(error, "the frame's storage cannot be written");
    Import import = {.owner = folder.st_uid};
    show_progress(0);
    act_as(import.owner);
    intake_sweep(FLOCK);
    bool ok = stick_import(stick, FLOCK, &(Watcher){note_progress, &import}, error);
    act_as(0);
    if (ok && !file_write(RECEIPT, stick->signature.hex, strlen(stick->signature.hex), error))
        log_warning("%s", error->message);
    return ok;
}

// A stick that is left plugged in must not undo a later push.
static bool was_imported(const Stick *stick)
{
    size_t size;
    char *last = file_read(RECEIPT, sizeof(Hash), &size, &(Error){0});
    bool was = last && strcmp(last, stick->signature.hex) == 0 && flock_exists(FLOCK);
    free(last);
    return was;
}

static bool open_own(Stick *stick, const char *root, Error *error)
{
    Identity identity = identity_load();
    if (!identity_is_known(&identity))
        return error_set(error, "this frame has no serial number, so it accepts no changes");
    char *folder = stick_folder(root, identity.serial);
    bool ok =
        access(folder, F_OK) == 0
            ? stick_open(stick, folder, &identity.secret, error)
            : error_set(error, "the stick is for another frame; this one is %s", identity.serial);
    free(folder);
    return ok;
}

static void conclude(const char *state, const char *title, const char *detail)
{
    log_info("stick %s: %s", state, detail);
    report_state(STICK_REPORT, state, detail);
    char *sentence = format_string("%s.", detail);
    if (strncmp(sentence, "th", 2) == 0) // and not a file's name
        *sentence = 'T';
    notice_show(title, sentence, NULL, NOTICE_SECONDS);
    free(sentence);
}

void import_from(const char *root)
{
    char *ours = format_string("%s/" STICK_FOLDER, root);
    bool has_flocks = access(ours, F_OK) == 0;
    free(ours);
    if (!has_flocks)
        return;
    Error error;
    Stick stick = {0};
    bool opened = open_own(&stick, root, &error);
    if (opened && was_imported(&stick)) {
        conclude("imported", "Nothing new on this stick", "the frame has read this stick before");
    } else if (opened && copy_flock(&stick, &error)) {
        conclude("imported", "The new flock has arrived", "the stick can be taken out");
        sweep_at = clock_seconds() + SWEEP_SECONDS;
    } else {
        conclude("refused", "The flock has not been changed", error.message);
    }
    stick_close(&stick);
}

void import_tend(void)
{
    if (clock_seconds() < sweep_at)
        return;
    sweep_at = INFINITY;
    intake_sweep(FLOCK);
}
