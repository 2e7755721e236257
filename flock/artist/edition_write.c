#include <dirent.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/file.h"
#include "base/memory.h"
#include "flock/artist/change.h"
#include "flock/artist/edition.h"
#include "flock/artist/store.h"

// Clips never change, so they can be shared. The rest are copied, since a genome may be edited.
static bool bring(const Flock *master, const Flock *edition, const char *subfolder,
                  const char *file, const Clip *clip, Error *error)
{
    if (!file)
        return true;
    char *from = flock_path(master, subfolder, file), *to = flock_path(edition, subfolder, file);
    bool ok = !clip ? file_copy(from, to, error)
              : file_size(from) == clip->bytes
                  ? file_share(from, to, error)
                  : error_set(error, "%s: is missing or damaged; render the master again", from);
    free(from);
    free(to);
    return ok;
}

static bool write_edition(const Flock *source, const char *parent, Error *error)
{
    Flock *flock = flock_copy(source);
    free(flock->folder);
    flock->folder = format_string("%s/%03d", parent, flock->edition);
    bool ok = flock_create(flock, error);
    for (int clip = 0; ok && clip < flock_clip_count(flock); clip++) {
        const Clip *stored = flock_clip(flock, clip);
        ok = bring(source, flock, CLIPS_FOLDER, stored->file, stored, error);
    }
    for (int s = 0; ok && s < flock->sheep_count; s++)
        ok = bring(source, flock, GENOMES_FOLDER, flock->sheep[s].genome, NULL, error) &&
             bring(source, flock, THUMBNAILS_FOLDER, flock->sheep[s].thumbnail, NULL, error);
    flock_free(flock);
    return ok;
}

static bool check_empty(const char *folder, Error *error)
{
    DIR *listing = opendir(folder);
    if (!listing)
        return errno == ENOENT || error_errno(error, "%s", folder);
    int entries = 0;
    while (readdir(listing))
        entries++;
    closedir(listing);
    return entries <= 2 ||
           error_set(error, "%s: is not empty, and editions are never overwritten", folder);
}

bool editions_write(const Edition *editions, int count, const char *folder, Error *error)
{
    char *parent = path_folder(folder);
    char *draft = format_string("%s/.editions.%d.part", parent, getpid());
    bool ok = check_empty(folder, error);
    for (int i = 0; ok && i < count; i++)
        ok = write_edition(editions[i].flock, draft, error);
    ok = ok && (rename(draft, folder) == 0 || error_errno(error, "%s", folder)) &&
         folder_sync(parent, error);
    folder_remove(draft);
    free(draft);
    free(parent);
    return ok;
}
