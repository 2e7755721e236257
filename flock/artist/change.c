#include "flock/artist/change.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/file.h"
#include "base/log.h"
#include "base/memory.h"
#include "flock/artist/store.h"
#include "flock/manifest.h"

#define LOCK_FILE ".lock"

static bool has_lock_file(const char *folder)
{
    char *path = format_string("%s/" LOCK_FILE, folder);
    bool found = access(path, F_OK) == 0;
    free(path);
    return found;
}

// Each kind of lock is one byte of the file. Such locks work over NFS, and die with their process.
static int take_lock(const char *folder, LockKind kind, Error *error)
{
    char *path = format_string("%s/" LOCK_FILE, folder);
    int descriptor = open(path, O_RDWR | O_CREAT | O_NOFOLLOW | O_CLOEXEC, 0666);
    struct flock range = {.l_type = F_WRLCK, .l_start = kind, .l_len = 1};
    bool ok = descriptor >= 0 && fcntl(descriptor, F_OFD_SETLK, &range) == 0;
    if (!ok && descriptor >= 0 && errno == EAGAIN) {
        log_info("%s: waiting for another %s to finish", folder,
                 kind == LOCK_RENDER ? "render" : "change");
        ok = fcntl(descriptor, F_OFD_SETLKW, &range) == 0;
    }
    if (!ok) {
        error_errno(error, "%s", path);
        close(descriptor);
    }
    free(path);
    return ok ? descriptor : -1;
}

int flock_lock(const char *folder, LockKind kind, Error *error)
{
    // Not even a lock file is left in a folder that is no flock, or one of a newer format.
    if (!has_lock_file(folder)) {
        Flock *flock = flock_load(folder, error);
        if (!flock)
            return -1;
        flock_free(flock);
    }
    return take_lock(folder, kind, error);
}

// A new manifest would have clips that lie there already collected as unused.
static bool check_vacant(const char *folder, Error *error)
{
    if (flock_exists(folder))
        return error_set(error, "%s: is a flock already", folder);
    char *clips = format_string("%s/" CLIPS_FOLDER, folder);
    bool vacant = rmdir(clips) == 0 || errno != ENOTEMPTY ||
                  error_set(error, "%s: holds files already; choose another folder", clips);
    free(clips);
    return vacant;
}

bool flock_create(const Flock *flock, Error *error)
{
    const char *folder = flock->folder;
    if (flock_exists(folder))
        return check_vacant(folder, error);
    int lock = folder_make(folder, error) ? take_lock(folder, LOCK_CHANGE, error) : -1;
    if (lock < 0)
        return false;
    bool ok = check_vacant(folder, error) && flock_make_subfolders(folder, error) &&
              flock_save(flock, error);
    close(lock);
    return ok;
}

static void keep(Index *kept, const char *file)
{
    if (file)
        index_put(kept, key_of_text(file), 0);
}

static void collect_unused(const Flock *flock)
{
    Index kept = {0};
    for (int clip = 0; clip < flock_clip_count(flock); clip++)
        keep(&kept, flock_clip(flock, clip)->file);
    for (int s = 0; s < flock->sheep_count; s++) {
        keep(&kept, flock->sheep[s].genome);
        keep(&kept, flock->sheep[s].thumbnail);
    }
    for (size_t i = 0; i < COUNT(SUBFOLDERS); i++) {
        char *path = format_string("%s/%s", flock->folder, SUBFOLDERS[i]);
        folder_collect(path, &kept);
        free(path);
    }
    index_free(&kept);
}

bool change_begin(Change *change, const char *folder, Error *error)
{
    *change = (Change){.lock = flock_lock(folder, LOCK_CHANGE, error)};
    if (change->lock >= 0)
        change->flock = flock_load(folder, error);
    return change->flock && flock_make_subfolders(folder, error);
}

bool change_end(Change *change, bool ok, Error *error)
{
    ok = ok && flock_save(change->flock, error);
    if (ok) {
        collect_unused(change->flock);
    } else if (change->flock) {
        Flock *unchanged = flock_load(change->flock->folder, &(Error){0});
        if (unchanged)
            collect_unused(unchanged);
        flock_free(unchanged);
    }
    flock_free(change->flock);
    if (change->lock >= 0)
        close(change->lock);
    *change = (Change){.lock = -1};
    return ok;
}
