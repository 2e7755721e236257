// SPDX-License-Identifier: GPL-2.0-or-later
#include "flock/tool/client/stick_write.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/file.h"
#include "base/memory.h"
#include "flock/core/manifest.h"
#include "support/unit.h"

#define OURS "./dreams/DR-7"
#define RELEASED SOURCE_DIR "/tests/flock/fixtures/first-release"

enum { CLIP_BYTES = 2500, PIECE_BYTES = 1000 };

static const StickOptions FRAME = {"dr-7", {"7Q2M-X0PD-4HTC-9WNE-B3RK-65ZA"}, PIECE_BYTES, NULL};
static Error error;

static Hash make_clip(const char *path, char letter)
{
    char bytes[CLIP_BYTES];
    for (int i = 0; i < CLIP_BYTES; i++)
        bytes[i] = (char)(letter + i / 7);
    assert_ok(file_write(path, bytes, sizeof bytes, &error), error);
    return hash_bytes(bytes, sizeof bytes);
}

// Writes a stick in the current folder, of a flock with a sheep for each letter of its title.
static void write_stick(const char *title)
{
    Flock *flock = flock_new("mine", (Profile){64, 36, 1, 1, 8, .frame_rate = 30});
    string_set(&flock->title, title);
    assert_ok(folder_make("mine/clips", &error), error);
    for (; *title; title++) {
        char name[] = {*title, 0}, *path = format_string("mine/clips/%s", name);
        Clip clip = {name, CLIP_BYTES, 8, make_clip(path, *title)};
        clip_set(&flock_add_sheep(flock, name, &error)->loop, &clip);
        free(path);
    }
    assert_ok(flock_save(flock, &error), error);
    flock_free(flock);
    Inventory *inventory = inventory_load("mine", &error);
    assert_ok(inventory && stick_write(inventory, ".", &FRAME, &error), error);
    inventory_free(inventory);
}

static bool import_with(const Secret *secret)
{
    Stick stick;
    bool ok =
        stick_open(&stick, OURS, secret, &error) && stick_import(&stick, "frame", NULL, &error);
    stick_close(&stick);
    return ok;
}

static void assert_device_has(const char *title)
{
    Flock *flock = flock_load("frame", &error);
    assert_ok(flock, error);
    assert_string_equal(flock->title, title);
    for (int clip = 0; clip < flock_clip_count(flock); clip++) {
        Hash hash;
        char *path = flock_clip_path(flock, clip);
        assert_ok(hash_file(path, &hash, &error), error);
        assert_string_equal(hash.hex, make_clip("expected", title[clip]).hex);
        free(path);
    }
    flock_free(flock);
}

static const char *piece_of(char letter, int piece)
{
    static char path[128];
    snprintf(path, sizeof path, OURS "/%s.%d", make_clip("expected", letter).hex, piece);
    return path;
}

static void flip_byte(const char *path, size_t offset)
{
    size_t size;
    char *bytes = file_read(path, 1 << 20, &size, &error);
    assert_true(bytes && offset < size);
    bytes[offset] ^= 1;
    assert_ok(file_write(path, bytes, size, &error), error);
    free(bytes);
}

static int with_old_flock(void **state)
{
    enter_scratch(state);
    write_stick("ab");
    assert_ok(import_with(&FRAME.secret), error);
    write_stick("bcd");
    return 0;
}

static void only_what_is_missing_or_damaged_is_copied(void **state)
{
    (void)state;
    assert_int_equal(file_size(piece_of('a', 0)), -1);
    assert_int_equal(file_size(piece_of('b', 2)), CLIP_BYTES % PIECE_BYTES);
    unlink(piece_of('b', 0));
    assert_ok(import_with(&FRAME.secret), error);
    assert_device_has("bcd");
    flip_byte("frame/clips/c", 9);
    assert_ok(import_with(&FRAME.secret), error);
    assert_device_has("bcd");
}

static void another_secret_or_an_altered_index_is_refused(void **state)
{
    (void)state;
    assert_false(import_with(&(Secret){"7Q2M-X0PD-4HTC-9WNE-B3RK-65ZB"}));
    assert_false(import_with(&(Secret){""}));
    for (int64_t offset = 0; offset < file_size(OURS "/index"); offset += 32) {
        flip_byte(OURS "/index", offset);
        assert_false(import_with(&FRAME.secret));
        assert_contains(error.message, "secret");
        flip_byte(OURS "/index", offset);
    }
    assert_device_has("ab");
}

static void a_damaged_stick_changes_nothing_until_it_is_written_again(void **state)
{
    (void)state;
    flip_byte(piece_of('d', 0), 5);
    assert_int_equal(truncate(piece_of('d', 2), 10), 0);
    assert_false(import_with(&FRAME.secret));
    assert_contains(error.message, "clips/d: is cut short");
    assert_device_has("ab");

    write_stick("bcd");
    flip_byte(piece_of('d', 1), 5);
    assert_false(import_with(&FRAME.secret));
    assert_contains(error.message, "clips/d: damaged");
    assert_device_has("ab");

    write_stick("bcd");
    assert_ok(import_with(&FRAME.secret), error);
    assert_device_has("bcd");
}

static void a_stick_that_was_left_unfinished_is_refused(void **state)
{
    (void)state;
    flip_byte("mine/clips/d", 0);
    Inventory *inventory = inventory_load("mine", &error);
    assert_false(stick_write(inventory, ".", &FRAME, &error));
    assert_contains(error.message, "mine/clips/d: damaged");
    inventory_free(inventory);
    assert_false(import_with(&FRAME.secret));
    assert_contains(error.message, "not written to the end");
    assert_device_has("ab");
}

static void a_stick_from_the_first_release_is_imported_whole(void **state)
{
    (void)state;
    Stick stick;
    assert_ok(stick_open(&stick, RELEASED "/stick/dreams/TEST-0001", &FRAME.secret, &error) &&
                  stick_import(&stick, "frame", NULL, &error),
              error);
    stick_close(&stick);
    Inventory *found = inventory_load("frame", &error),
              *sent = inventory_load(RELEASED "/flock", &error);
    assert_ok(found && sent, error);
    assert_true(flock_equals(found->flock, sent->flock));
    assert_int_equal(found->count, 13);
    for (int i = 0; i < found->count; i++) {
        Hash hash;
        char *path = inventory_path(found, i);
        assert_ok(hash_file(path, &hash, &error), error);
        assert_string_equal(hash.hex, sent->entries[i].sha256.hex);
        free(path);
    }
    inventory_free(found);
    inventory_free(sent);
}

#define stick_test(test) cmocka_unit_test_setup_teardown(test, with_old_flock, leave_scratch)

int main(void)
{
    const struct CMUnitTest tests[] = {
        stick_test(only_what_is_missing_or_damaged_is_copied),
        stick_test(another_secret_or_an_altered_index_is_refused),
        stick_test(a_damaged_stick_changes_nothing_until_it_is_written_again),
        stick_test(a_stick_that_was_left_unfinished_is_refused),
        stick_test(a_stick_from_the_first_release_is_imported_whole),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
