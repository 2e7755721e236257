// SPDX-License-Identifier: GPL-2.0-or-later
#include "flock/transfer/receiver.h"

#include <dirent.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <unistd.h>

#include "base/file.h"
#include "base/memory.h"
#include "base/units.h"
#include "flock/core/format_1.h"
#include "flock/core/manifest.h"

// Kept free for an update, the player's history and the manifest.
enum { RESERVED_BYTES = 96 << 20 };

static const char *folder_of(const Receiver *receiver)
{
    return receiver->inventory->flock->folder;
}

// Takes over `path`, and returns it if the file there is this file.
static char *if_intact(char *path, const FileEntry *entry, bool verify)
{
    if (file_size(path) == entry->bytes && (!verify || hash_file_matches(path, entry->sha256)))
        return path;
    free(path);
    return NULL;
}

static char *find_source(const Receiver *receiver, int position, bool verify)
{
    const FileEntry *entry = &receiver->inventory->entries[position];
    const Inventory *present = receiver->present;
    // The clips may well have outlived a damaged manifest.
    if (!present)
        return if_intact(inventory_path(receiver->inventory, position), entry, true);
    int match = inventory_find_path(present, entry->path);
    if (match < 0 || !hash_equals(present->entries[match].sha256, entry->sha256))
        match = inventory_find_hash(present, entry->sha256.hex);
    return match < 0 ? NULL : if_intact(inventory_path(present, match), entry, verify);
}

Receiver *receiver_open(Inventory *inventory, bool verify)
{
    Receiver *receiver = allocate(1, sizeof *receiver);
    receiver->inventory = inventory;
    receiver->present = inventory_load(folder_of(receiver), &(Error){0});
    receiver->sources = allocate(inventory->count, sizeof *receiver->sources);
    for (int i = 0; i < inventory->count; i++)
        receiver->sources[i] = find_source(receiver, i, verify);
    // A damaged file is mended from an intact duplicate, so that duplicates are all wanted or none
    // is.
    for (int pass = 0; pass < 2; pass++)
        for (int i = 0; i < inventory->count; i++) {
            int first = inventory_find_hash(inventory, inventory->entries[i].sha256.hex);
            int to = pass == 0 ? first : i, from = pass == 0 ? i : first;
            if (!receiver->sources[to])
                string_set(&receiver->sources[to], receiver->sources[from]);
        }
    return receiver;
}

void receiver_close(Receiver *receiver)
{
    if (!receiver)
        return;
    for (int i = 0; i < receiver->inventory->count; i++)
        free(receiver->sources[i]);
    free(receiver->sources);
    inventory_free(receiver->inventory);
    inventory_free(receiver->present);
    free(receiver);
}

bool receiver_wants(const Receiver *receiver, int index)
{
    const FileEntry *wanted = &receiver->inventory->entries[index];
    return !receiver->sources[index] &&
           inventory_find_hash(receiver->inventory, wanted->sha256.hex) == index &&
           !staging_has(folder_of(receiver), wanted);
}

static bool is_used(const Inventory *inventory, const char *subfolder, const char *name)
{
    bool staged = strcmp(subfolder, STAGING_FOLDER) == 0;
    char *key = staged ? format_string("%.64s", name) : format_string("%s/%s", subfolder, name);
    bool used = (staged ? inventory_find_hash : inventory_find_path)(inventory, key) >= 0;
    free(key);
    return used;
}

// The space taken by the files in a subfolder that the inventory has no use for.
static int64_t unused_in(const Inventory *inventory, const char *subfolder, bool remove)
{
    char *path = format_string("%s/%s", inventory->flock->folder, subfolder);
    DIR *folder = opendir(path);
    free(path);
    if (!folder)
        return 0;
    int64_t bytes = 0;
    for (struct dirent *entry; (entry = readdir(folder));) {
        struct stat status;
        if (is_used(inventory, subfolder, entry->d_name) ||
            fstatat(dirfd(folder), entry->d_name, &status, AT_SYMLINK_NOFOLLOW) != 0 ||
            !S_ISREG(status.st_mode))
            continue;
        bytes += status.st_nlink == 1 ? status.st_blocks * 512 : 0;
        if (remove)
            unlinkat(dirfd(folder), entry->d_name, 0);
    }
    closedir(folder);
    return bytes;
}

// Of the disk that holds the folder, or would. All zeros if there is none.
static struct statvfs disk_of(const char *folder)
{
    struct statvfs disk = {0};
    char *parent = path_folder(folder);
    if (statvfs(folder, &disk) != 0 && strcmp(parent, folder) != 0)
        disk = disk_of(parent);
    free(parent);
    return disk;
}

SpaceEstimate receiver_estimate_space(const Receiver *receiver)
{
    SpaceEstimate space = {0};
    for (int i = 0; i < receiver->inventory->count; i++) {
        const FileEntry *entry = &receiver->inventory->entries[i];
        if (receiver_wants(receiver, i)) {
            space.files++;
            space.bytes += entry->bytes - staging_progress(folder_of(receiver), entry);
        }
    }
    struct statvfs disk = disk_of(folder_of(receiver));
    // Each file may waste most of a block.
    int64_t blocks = (int64_t)disk.f_bavail - space.files;
    int64_t room = blocks * (int64_t)disk.f_frsize - RESERVED_BYTES +
                   unused_in(receiver->inventory, STAGING_FOLDER, false);
    space.room = room > 0 ? room : 0;
    space.fits = space.bytes <= space.room;
    return space;
}

// A descriptor whose closing releases the lock, or -1.
static int lock_folder(const char *folder)
{
    int lock = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    // A network file system may refuse. A workstation's commands hold a lock of their own.
    if (lock >= 0)
        flock(lock, LOCK_EX);
    return lock;
}

bool receiver_prepare(Receiver *receiver, Error *error)
{
    if (!flock_has_a_loop(receiver->inventory->flock))
        return error_set(error, "the flock has nothing to play: no sheep has been rendered");
    SpaceEstimate space = receiver_estimate_space(receiver);
    if (!space.fits)
        return error_set(error, "not enough space: the new files take %s, and there is room for %s",
                         size_in_words(space.bytes).text, size_in_words(space.room).text);
    char *staging = format_string("%s/" STAGING_FOLDER, folder_of(receiver));
    bool ok = folder_make(staging, error) && flock_make_subfolders(folder_of(receiver), error);
    free(staging);
    int lock = lock_folder(folder_of(receiver));
    unused_in(receiver->inventory, STAGING_FOLDER, true);
    close(lock);
    return ok;
}

// The file that holds the file's bytes now, to free.
static char *source_of(const Receiver *receiver, int index)
{
    return receiver->sources[index]
               ? copy_string(receiver->sources[index])
               : staging_path(folder_of(receiver), &receiver->inventory->entries[index]);
}

static bool check_arrived(const Receiver *receiver, int position, Error *error)
{
    const FileEntry *entry = &receiver->inventory->entries[position];
    char *source = source_of(receiver, position);
    bool ok =
        file_size(source) == entry->bytes || error_set(error, "%s: has not arrived", entry->path);
    free(source);
    return ok;
}

// Two renders of one recipe have the same name, and may differ in their bytes.
static void avoid_name_clash(Receiver *receiver, int position)
{
    const FileEntry *entry = &receiver->inventory->entries[position];
    int match = receiver->present ? inventory_find_path(receiver->present, entry->path) : -1;
    if (match < 0 || hash_equals(receiver->present->entries[match].sha256, entry->sha256))
        return;
    const char *old = path_name(entry->path), *extension = path_extension(old);
    int stem = extension - old < 200 ? (int)(extension - old) : 0;
    char *name = format_string("%.*s-%.16s%.32s", stem, old, entry->sha256.hex, extension);
    inventory_rename(receiver->inventory, position, name);
    free(name);
}

static bool place(Receiver *receiver, int position, Error *error)
{
    avoid_name_clash(receiver, position);
    char *source = source_of(receiver, position),
         *path = inventory_path(receiver->inventory, position);
    bool ok = strcmp(source, path) == 0 || file_link_or_copy(source, path, error);
    free(source);
    free(path);
    return ok;
}

// If another flock has come in meanwhile, what we know of the folder's files is out of date.
static bool check_undisturbed(const Receiver *receiver, Error *error)
{
    Flock *now = flock_load(folder_of(receiver), &(Error){0});
    bool same = now && receiver->present ? flock_equals(now, receiver->present->flock) : !now;
    flock_free(now);
    return same || error_set(error, "the flock was changed by someone else meanwhile");
}

bool receiver_place(Receiver *receiver, Error *error)
{
    bool ok = check_undisturbed(receiver, error);
    for (int i = 0; ok && i < receiver->inventory->count; i++)
        ok = check_arrived(receiver, i, error);
    for (int i = 0; ok && i < receiver->inventory->count; i++)
        ok = place(receiver, i, error);
    return ok;
}

bool receiver_commit(Receiver *receiver, Error *error)
{
    int lock = lock_folder(folder_of(receiver));
    // A frame may fall back to the older system in its other slot.
    Flock packed = format_1_pack(receiver->inventory->flock);
    bool ok = receiver_place(receiver, error) && flock_save(&packed, error);
    if (ok)
        staging_clear(folder_of(receiver));
    close(lock);
    return ok;
}

void receiver_remove_unused(const char *folder)
{
    int lock = lock_folder(folder);
    Inventory *present = lock < 0 ? NULL : inventory_load(folder, &(Error){0});
    for (size_t i = 0; present && i < COUNT(SUBFOLDERS); i++)
        unused_in(present, SUBFOLDERS[i], true);
    inventory_free(present);
    close(lock);
}
