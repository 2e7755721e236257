#include "flock/artist/import.h"

#include <dirent.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/file.h"
#include "base/log.h"
#include "base/memory.h"
#include "flock/artist/change.h"
#include "flock/artist/renderer.h"
#include "flock/artist/store.h"
#include "flock/manifest.h"

enum { MAX_DEPTH = 4 };
// The screen saver's own pace, which its clips do not record.
static const double FRAME_RATE = 23;
// A clip does not say which of the two it has, so the stricter must be assumed.
static const Credits USUAL_CREDITS = {"Scott Draves and the Electric Sheep", "CC BY or CC BY-NC",
                                      "https://electricsheep.org"};

typedef struct {
    char *path;
    long generation, first, last;
} Cached;

typedef struct {
    Cached *clips;
    int count;
} Cache;

static bool parse_name(const char *name, Cached *cached)
{
    long id, *numbers[] = {&cached->generation, &id, &cached->first, &cached->last};
    for (size_t i = 0; i < COUNT(numbers); i++) {
        size_t digits = strspn(name, "0123456789");
        if (digits == 0 || digits > 9 || name[digits] != "===."[i])
            return false;
        *numbers[i] = strtol(name, NULL, 10);
        name += digits + 1;
    }
    return strcasecmp(name, "avi") == 0;
}

static bool search(const char *folder, int depth, Cache *cache, Error *error)
{
    struct dirent **entries;
    int count = scandir(folder, &entries, NULL, alphasort);
    if (count < 0)
        return error_errno(error, "%s", folder);
    for (int i = 0; i < count; i++) {
        const char *name = entries[i]->d_name;
        Cached cached = {.path = format_string("%s/%s", folder, name)};
        struct stat status;
        bool visible = *name != '.' && stat(cached.path, &status) == 0;
        if (visible && S_ISREG(status.st_mode) && parse_name(name, &cached)) {
            cache->clips = reallocate(cache->clips, cache->count + 1, sizeof cached);
            cache->clips[cache->count++] = cached;
        } else {
            if (visible && S_ISDIR(status.st_mode) && depth < MAX_DEPTH &&
                !search(cached.path, depth + 1, cache, error))
                log_warning("%s", error->message);
            free(cached.path);
        }
        free(entries[i]);
    }
    free(entries);
    return true;
}

// A new flock takes its size from the first sound clip.
static bool create_if_absent(const char *folder, const Cache *cache, Error *error)
{
    bool present = flock_exists(folder);
    for (int i = 0; !present && i < cache->count; i++) {
        ClipShape shape;
        if (!renderer_probe(cache->clips[i].path, &shape, error))
            continue;
        Profile profile = *profile_named("hifi");
        profile.width = shape.width;
        profile.height = shape.height;
        profile.frames = shape.frames;
        profile.frame_rate = FRAME_RATE;
        Flock *flock = flock_new(folder, profile);
        bool ok = flock_create(flock, error);
        flock_free(flock);
        return ok;
    }
    return present;
}

typedef struct {
    Flock *flock;
    Index names; // past ones too, so that a renamed sheep is not brought in again
    Credits credits;
    Imported *imported;
} Import;

// The sheep's position, or -1. `name` gets what it would be called.
static int find_numbered(const Import *import, long generation, long id, char name[static 32])
{
    snprintf(name, 32, "%ld.%05ld", generation, id);
    return index_get(&import->names, key_of_text(name));
}

static bool is_known(const Import *import, const Cached *cached)
{
    const Flock *flock = import->flock;
    char name[32];
    int from = find_numbered(import, cached->generation, cached->first, name);
    int to = find_numbered(import, cached->generation, cached->last, name);
    int transition = flock_find_transition(flock, from, to);
    if (from < 0 || to < 0)
        return false;
    if (from != to && transition < 0)
        return flock_find_ban(flock, from, to) >= 0;
    int clip = from == to ? from : flock->sheep_count + transition;
    const Clip *stored = flock_clip(flock, clip);
    char *path = stored->file ? flock_clip_path(flock, clip) : NULL;
    bool whole = path && file_size(path) == stored->bytes;
    free(path);
    return whole;
}

// A sheep that only transitions mention is added with no loop.
static bool sheep_numbered(Import *import, long generation, long id, int *position, Error *error)
{
    char name[32];
    *position = find_numbered(import, generation, id, name);
    if (*position >= 0)
        return true;
    *position = import->flock->sheep_count;
    index_put(&import->names, key_of_text(name), *position);
    Sheep *sheep = flock_add_sheep(import->flock, name, error);
    return sheep && edit_credits(sheep, USUAL_CREDITS, error) &&
           edit_credits(sheep, import->credits, error);
}

static bool copy_clip(const Flock *flock, const char *source, Clip *clip, Error *error)
{
    if (!clip_measure(clip, source, error))
        return false;
    free(clip->file);
    clip->file = stored_name(clip->sha256, ".avi");
    char *path = flock_path(flock, CLIPS_FOLDER, clip->file);
    // An import that was cut short may have brought it this far.
    bool ok = file_size(path) == clip->bytes || file_copy(source, path, error);
    free(path);
    return ok;
}

static bool import_clip(Import *import, const Cached *cached, Error *error)
{
    Flock *flock = import->flock;
    Imported *imported = import->imported;
    ClipShape shape;
    if (!renderer_probe(cached->path, &shape, error)) {
        log_warning("%s; leaving it out", error->message);
        imported->skipped++;
        return true;
    }
    int from, to;
    if (!sheep_numbered(import, cached->generation, cached->first, &from, error) ||
        !sheep_numbered(import, cached->generation, cached->last, &to, error))
        return false;
    if (from != to && flock_find_transition(flock, from, to) < 0 &&
        !flock_add_transition(flock, from, to, error))
        return false;
    Clip *clip = from == to ? &flock->sheep[from].loop
                            : &flock->transitions[flock_find_transition(flock, from, to)].clip;
    clip->frames = shape.frames;
    imported->loops += from == to;
    imported->transitions += from != to;
    return copy_clip(flock, cached->path, clip, error) &&
           (from != to || renderer_thumbnail(flock, &flock->sheep[from], error));
}

bool import_cache(const char *folder, const char *cache_folder, Credits credits,
                  const Watcher *watcher, Imported *imported, Error *error)
{
    Cache cache = {0};
    Change change = {.lock = -1};
    *imported = (Imported){0};
    bool ok =
        search(cache_folder, 0, &cache, error) &&
        (cache.count > 0 ||
         error_set(error, "%s: holds no files named GENERATION=ID=FIRST=LAST.avi", cache_folder)) &&
        create_if_absent(folder, &cache, error) && change_begin(&change, folder, error);
    Import import = {change.flock, ok ? names_ever(change.flock) : (Index){0}, credits, imported};
    for (int i = 0; i < cache.count; i++) {
        ok = ok &&
             (is_known(&import, &cache.clips[i]) || import_clip(&import, &cache.clips[i], error)) &&
             (watcher_tell(watcher, (i + 1.0) / cache.count) || error_set(error, "stopped"));
        free(cache.clips[i].path);
    }
    index_free(&import.names);
    free(cache.clips);
    return change_end(&change, ok, error);
}
