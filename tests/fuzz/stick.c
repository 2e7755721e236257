// SPDX-License-Identifier: GPL-2.0-or-later
// A stick's index and its requests. The input is signed, so that it reaches the readers; without
// the signature it must be refused. An import must leave the old flock or the new, whole.

#include "flock/transfer/stick.h"

#include <stdlib.h>

#include "base/file.h"
#include "base/json.h"
#include "base/memory.h"
#include "flock/core/manifest.h"
#include "flock/transfer/receiver.h"
#include "flock/transfer/stick_request.h"
#include "fuzz.h"

static const Secret SECRET = {"7Q2M-X0PD-4HTC-9WNE-B3RK-65ZA"};
// The files on the stick, and the clip of the flock that it replaces. The seeds have their hashes.
static const char *const FILES[] = {"loop", "transition", "genome"};
static const char OLD_CLIP[] = "old";
static const char DAMAGE[] = "??????????"; // as long as any of the files

static void put_signed(const char *path, Input input)
{
    Hash signature = secret_sign(&SECRET, input.bytes, input.size);
    signature.hex[sizeof signature.hex - 1] = '\n';
    put_file(path, (Input){signature.hex, sizeof signature.hex});
    put_bytes(path, sizeof signature.hex, input.bytes, input.size);
}

static void put_pieces(const char *file, size_t piece_bytes, bool damaged)
{
    size_t size = strlen(file);
    FileEntry entry = {.sha256 = hash_bytes(file, size)};
    const char *text = damaged ? DAMAGE : file;
    for (size_t at = 0; at < size; at += piece_bytes) {
        char *name = stick_piece_name(&entry, (int64_t)(at / piece_bytes));
        put_file(name, (Input){text + at, size - at < piece_bytes ? size - at : piece_bytes});
        free(name);
    }
}

static Flock *make_old_flock(void)
{
    Flock *flock = flock_new("flock", (Profile){32, 18, 1, 1, 4, .frame_rate = 30});
    Sheep *sheep = flock_add_sheep(flock, "old", &fuzz_error);
    REQUIRE(sheep && flock_make_subfolders("flock", &fuzz_error));
    Input clip = input_of(OLD_CLIP);
    clip_set(&sheep->loop,
             &(Clip){"a.mp4", (int64_t)clip.size, 4, hash_bytes(clip.bytes, clip.size)});
    put_file("flock/" CLIPS_FOLDER "/a.mp4", clip);
    REQUIRE(flock_save(flock, &fuzz_error));
    return flock;
}

static void check_whole(const Flock *flock)
{
    REQUIRE(flock_has_a_loop(flock));
    for (int i = 0; i < flock_clip_count(flock); i++) {
        const Clip *clip = flock_clip(flock, i);
        char *path = clip->file ? flock_clip_path(flock, i) : NULL;
        Hash hash;
        REQUIRE(!path || (file_size(path) == clip->bytes && hash_file(path, &hash, &fuzz_error) &&
                          hash_equals(hash, clip->sha256)));
        free(path);
    }
}

static bool import(const Stick *stick, const Flock *old, bool damaged)
{
    for (size_t i = 0; i < COUNT(FILES); i++)
        put_pieces(FILES[i], (size_t)stick->piece_bytes, damaged);
    bool imported = stick_import(stick, "flock", NULL, &fuzz_error);
    receiver_remove_unused("flock");
    Flock *now = flock_load("flock", &fuzz_error);
    REQUIRE(now && (imported || flock_equals(now, old)));
    check_whole(now);
    flock_free(now);
    return imported;
}

// From a damaged stick, and then from a sound one, which takes up what the first try left.
static bool import_twice(const Stick *stick)
{
    Flock *old = make_old_flock();
    bool imported = import(stick, old, true) || import(stick, old, false);
    flock_free(old);
    return imported;
}

static bool read_index(Input input)
{
    Stick stick;
    put_file(STICK_INDEX, input);
    REQUIRE(!stick_open(&stick, ".", &SECRET, &fuzz_error));
    stick_close(&stick);
    put_signed(STICK_INDEX, input);
    bool accepted = stick_open(&stick, ".", &SECRET, &fuzz_error) && import_twice(&stick);
    stick_close(&stick);
    return accepted;
}

// Less the time of writing.
static json_t *read_members(const char *name)
{
    json_t *request = stick_request_read(".", name, &SECRET, &(Hash){0}, &fuzz_error);
    json_object_del(request, "written");
    return request;
}

static bool read_request(Input input, const char *name)
{
    put_signed(name, input);
    json_t *request = read_members(name);
    if (!request)
        return false;
    REQUIRE(strcmp(text_in(request, "request"), name) == 0);
    REQUIRE(stick_request_write(".", name, json_deep_copy(request), &SECRET, &fuzz_error));
    REQUIRE(json_same(request, read_members(name)));
    return true;
}

bool fuzz_target(Input input)
{
    return read_request(input, REQUEST_SETTINGS) || read_request(input, REQUEST_UPDATE) ||
           read_index(input);
}
