// SPDX-License-Identifier: GPL-2.0-or-later
#include "flock/transfer/inventory.h"

#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/json.h"
#include "base/memory.h"
#include "flock/core/format_1.h"
#include "flock/core/manifest.h"

enum { MAX_SMALL_FILE_BYTES = 1 << 30 };

// A place where the manifest can name a file. Clips come first, then genomes and thumbnails.
typedef struct {
    const char *subfolder;
    char **name; // points to NULL if there is no such file
} FileReference;

static int reference_count(const Flock *flock)
{
    return flock_clip_count(flock) + 2 * flock->sheep_count;
}

static FileReference reference_at(const Flock *flock, int position)
{
    int small = position - flock_clip_count(flock);
    if (small < 0)
        return (FileReference){CLIPS_FOLDER, &flock_clip(flock, position)->file};
    Sheep *sheep = &flock->sheep[small / 2];
    return small % 2 ? (FileReference){THUMBNAILS_FOLDER, &sheep->thumbnail}
                     : (FileReference){GENOMES_FOLDER, &sheep->genome};
}

// To free; NULL if nothing is named there.
static char *referenced_path(const Flock *flock, int position)
{
    FileReference reference = reference_at(flock, position);
    return *reference.name ? format_string("%s/%s", reference.subfolder, *reference.name) : NULL;
}

int inventory_find_path(const Inventory *inventory, const char *path)
{
    return hash_index_get(&inventory->by_path, key_of_text(path));
}

int inventory_find_hash(const Inventory *inventory, const char *sha256)
{
    return hash_index_get(&inventory->by_hash, key_of_text(sha256));
}

// Takes over the file's path.
static bool add(Inventory *inventory, FileEntry entry, Error *error)
{
    int same_path = inventory_find_path(inventory, entry.path);
    int same_hash = inventory_find_hash(inventory, entry.sha256.hex);
    const FileEntry *entries = inventory->entries;
    bool ok = (same_path < 0 || hash_equals(entries[same_path].sha256, entry.sha256)) &&
              (same_hash < 0 || entries[same_hash].bytes == entry.bytes);
    if (!ok)
        error_write(error, MANIFEST_FILE ": %s is described in two different ways", entry.path);
    if (!ok || same_path >= 0) {
        free(entry.path);
        return ok;
    }
    hash_index_put(&inventory->by_path, key_of_text(entry.path), inventory->count);
    if (same_hash < 0)
        hash_index_put(&inventory->by_hash, key_of_text(entry.sha256.hex), inventory->count);
    inventory->entries[inventory->count++] = entry;
    return true;
}

// Frees the inventory unless `ok`.
static Inventory *keep_if(bool ok, Inventory *inventory)
{
    if (!ok)
        inventory_free(inventory);
    return ok ? inventory : NULL;
}

// Takes over the flock, which may be NULL.
static Inventory *list_clips(Flock *flock, Error *error)
{
    if (!flock)
        return NULL;
    Inventory *inventory = allocate(1, sizeof *inventory);
    inventory->flock = flock;
    inventory->entries = allocate(reference_count(flock), sizeof *inventory->entries);
    bool ok = true;
    for (int i = 0; ok && i < flock_clip_count(flock); i++) {
        const Clip *clip = flock_clip(flock, i);
        if (clip->file)
            ok = add(inventory, (FileEntry){referenced_path(flock, i), clip->bytes, clip->sha256},
                     error);
    }
    return keep_if(ok, inventory);
}

// Takes over `path`.
static bool measure(Inventory *inventory, char *path, Error *error)
{
    char *file = format_string("%s/%s", inventory->flock->folder, path);
    FileEntry entry = {.path = path, .bytes = file_size(file)};
    bool readable = entry.bytes > 0 && hash_file(file, &entry.sha256, error);
    free(file);
    if (readable)
        return add(inventory, entry, error);
    free(path);
    return entry.bytes <= 0;
}

Inventory *inventory_load(const char *folder, Error *error)
{
    Inventory *inventory = list_clips(flock_load(folder, error), error);
    if (!inventory)
        return NULL;
    const Flock *flock = inventory->flock;
    bool ok = true;
    for (int i = flock_clip_count(flock); ok && i < reference_count(flock); i++) {
        char *path = referenced_path(flock, i);
        ok = !path || measure(inventory, path, error);
    }
    return keep_if(ok, inventory);
}

void inventory_free(Inventory *inventory)
{
    if (!inventory)
        return;
    for (int i = 0; i < inventory->count; i++)
        free(inventory->entries[i].path);
    free(inventory->entries);
    hash_index_free(&inventory->by_path);
    hash_index_free(&inventory->by_hash);
    flock_free(inventory->flock);
    free(inventory);
}

json_t *inventory_to_json(const Inventory *inventory)
{
    json_t *files = json_object();
    for (int i = 0; i < inventory->count; i++) {
        const FileEntry *entry = &inventory->entries[i];
        if (strncmp(entry->path, CLIPS_FOLDER "/", sizeof CLIPS_FOLDER) != 0)
            json_object_set_new(files, entry->path,
                                json_pack("{sI ss}", "bytes", (json_int_t)entry->bytes, "sha256",
                                          entry->sha256.hex));
    }
    Flock packed = format_1_pack(inventory->flock);
    char *manifest = flock_text(&packed);
    json_t *json =
        json_pack("{si ss so}", "format", INVENTORY_FORMAT, "manifest", manifest, "files", files);
    free(manifest);
    return json;
}

// Takes over `path`.
static bool read_file(Inventory *inventory, char *path, const json_t *entry, Error *error)
{
    FileEntry file_entry = {.path = path, .bytes = integer_in(entry, "bytes")};
    if (file_entry.bytes < 1 || file_entry.bytes > MAX_SMALL_FILE_BYTES ||
        !hash_parse(text_in(entry, "sha256"), &file_entry.sha256)) {
        error_write(error, "%s: needs a size of up to 1 GiB, and a SHA-256 in lower case", path);
        free(path);
        return false;
    }
    return add(inventory, file_entry, error);
}

// Paths are taken from the manifest, which allows only plain names, and never from `files`.
static bool read_files(Inventory *inventory, json_t *files, Error *error)
{
    const Flock *flock = inventory->flock;
    for (int i = flock_clip_count(flock); i < reference_count(flock); i++) {
        char *path = referenced_path(flock, i);
        const json_t *entry = path ? json_object_get(files, path) : NULL;
        if (!entry)
            free(path);
        else if (!read_file(inventory, path, entry, error))
            return false;
    }
    const char *path;
    json_t *entry;
    json_object_foreach(files, path, entry)
        if (inventory_find_path(inventory, path) < 0)
            return error_set(error, "%s: is not a file that the manifest names", path);
    return true;
}

Inventory *inventory_from_json(const json_t *json, const char *folder, Error *error)
{
    const char *manifest = json_string_value(json_object_get(json, "manifest"));
    json_t *files = json_object_get(json, "files");
    json_int_t format = integer_in(json, "format");
    if (format != INVENTORY_FORMAT || !manifest || !json_is_object(files)) {
        error_write(error, format > INVENTORY_FORMAT
                               ? "the flock's inventory is of a newer format; update first"
                               : "a flock's inventory needs a format, a manifest and files");
        return NULL;
    }
    Inventory *inventory = list_clips(flock_parse(manifest, folder, error), error);
    return keep_if(inventory && read_files(inventory, files, error), inventory);
}

char *inventory_path(const Inventory *inventory, int index)
{
    return format_string("%s/%s", inventory->flock->folder, inventory->entries[index].path);
}

void inventory_rename(Inventory *inventory, int index, const char *name)
{
    char *old = inventory->entries[index].path;
    int subfolder_length = (int)(path_name(old) - old);
    for (int i = 0; i < reference_count(inventory->flock); i++) {
        FileReference reference = reference_at(inventory->flock, i);
        if (*reference.name && strncmp(reference.subfolder, old, subfolder_length - 1) == 0 &&
            strcmp(*reference.name, path_name(old)) == 0)
            string_set(reference.name, name);
    }
    inventory->entries[index].path = format_string("%.*s%s", subfolder_length, old, name);
    hash_index_put(&inventory->by_path, key_of_text(old), -1);
    hash_index_put(&inventory->by_path, key_of_text(inventory->entries[index].path), index);
    free(old);
}
