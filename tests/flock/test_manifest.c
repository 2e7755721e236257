// SPDX-License-Identifier: GPL-2.0-or-later
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/memory.h"
#include "flock/core/manifest.h"
#include "samples.h"
#include "support/unit.h"

#define FIXTURE SOURCE_DIR "/tests/flock/fixtures/format-1"
#define HEAD                                                                                     \
    "format = 1; profile = { width = 64; height = 36; quality = 5; oversample = 1; frames = 4; " \
    "frame_rate = 30; };\n"
#define SHA "\"0123456789abcdef0123456789abcdef0123456789abcdef0123456789abcdef\""

static void assert_is_the_fixture(const Flock *flock)
{
    assert_string_equal(flock->title, "Format 1");
    assert_true(flock->edition == 2 && flock->edition_count == 12);
    Profile profile = flock->profile;
    assert_true(profile.width == 32 && profile.height == 18 && profile.quality == 5);
    assert_true(profile.oversample == 1 && profile.frames == 4 && profile.frame_rate == 24);
    assert_true(flock->seconds_per_frame > 0);
    assert_true(flock->sheep_count == 4 && flock->transition_count == 4 && flock->ban_count == 1);

    const Sheep *sheep = &flock->sheep[1];
    assert_string_equal(sheep->name, "Café \"noir\" 1/2");
    assert_string_equal(sheep->formerly, "b\n");
    assert_string_equal(sheep->credit, "The Dreams project");
    assert_string_equal(sheep->licence, "CC0 1.0");
    assert_string_equal(sheep->url, "https://example.org/b");
    assert_true(sheep->weight == 2.5 && sheep->dwell == 3 && sheep->genome && sheep->thumbnail);
    assert_true(sheep->loop.frames == 4 && sheep->loop.bytes > 0);
    assert_true(!flock->sheep[3].genome && flock->sheep[3].loop.file);

    const Transition *transition = &flock->transitions[flock_find_transition(flock, 0, 1)];
    assert_true(transition->pinned && transition->weight == 0.5 && transition->clip.file);
    assert_null(flock->transitions[flock_find_transition(flock, 1, 0)].clip.file);
    assert_int_equal(flock_find_ban(flock, 2, 1), 0);
}

static void format_1_opens_whole_and_survives_copying_and_saving(void **state)
{
    (void)state;
    Error error;
    Flock *stored = flock_load(FIXTURE, &error);
    assert_ok(stored, error);
    assert_is_the_fixture(stored);
    Flock *copy = flock_copy(stored);
    flock_free(stored);
    string_set(&copy->folder, ".");
    copy->sheep[0].loop.bytes = 5000000000;
    assert_ok(flock_save(copy, &error), error);
    Flock *again = flock_load(".", &error);
    assert_ok(again, error);
    assert_is_the_fixture(again);
    assert_int_equal(again->sheep[0].loop.bytes, 5000000000);
    assert_string_equal(again->sheep[0].loop.sha256.hex, copy->sheep[0].loop.sha256.hex);
    flock_free(copy);
    flock_free(again);
}

// The frame's copy was written by the first release.
static void format_2_opens_whole_and_so_does_a_frames_copy_of_it(void **state)
{
    (void)state;
    Error error;
    Flock *stored = flock_load(SOURCE_DIR "/tests/flock/fixtures/format-2", &error);
    assert_ok(stored, error);
    assert_true(stored->profile.noise == 7.5 && stored->profile.frames == 4);
    assert_near(stored->seconds_per_frame, 0.08675, 1e-9);
    Flock *sent = flock_load(SOURCE_DIR "/tests/flock/fixtures/format-2/on-a-frame", &error);
    assert_ok(sent, error);
    assert_true(flock_equals(stored, sent));
    flock_free(stored);
    flock_free(sent);
}

static void assert_refused(const char *text, const char *message)
{
    Error error;
    write_text("flock.cfg", text);
    assert_null(flock_load(".", &error));
    assert_contains(error.message, message);
}

static void assert_sheep_refused(const char *settings, const char *message)
{
    char *text =
        format_string(HEAD "transitions = (); sheep = ({ name = \"a\"; },\n{ %s });", settings);
    assert_refused(text, message);
    assert_refused(text, "./flock.cfg:3: ");
    free(text);
}

static void a_bad_manifest_names_its_line_and_cause(void **state)
{
    (void)state;
    assert_refused("", "flock.cfg: the file is empty");
    assert_refused("sheep = ();", "flock.cfg: format is missing");
    assert_refused("\nformat = 3; novelty = 1;", "flock.cfg:2: format 3 is newer");
    assert_refused(HEAD "sheep = ();", "transitions is missing");
    assert_refused(HEAD "sheep = (1); transitions = ();", ":2: expected a group");
    assert_sheep_refused("", "name is missing");
    assert_sheep_refused("name = \"a\";", "already a sheep named \"a\"");
    assert_sheep_refused("name = \"two\\nlines\";", "line break");
    assert_sheep_refused("name = \"b\"; wieght = 2;", "unknown setting wieght");
    assert_sheep_refused("name = \"b\"; weight = 0;", "weight must be a number from 0.01 to 100");
    assert_sheep_refused("name = \"b\"; dwell = 4294967297;", "dwell must be a whole number");
    assert_sheep_refused("name = \"b\"; formerly = ({});", "list of names");
    assert_sheep_refused("name = \"b\"; dwell = 1,000;", "dwell could be 1 or 1000");
    assert_sheep_refused("name = \"b\"; name = \"c\";", "name is also set on line 3");
    assert_sheep_refused("name = \"b\"; licence = a; License = b;",
                         "licence is also set on line 3");
    assert_sheep_refused("name = \"b\"; genome = \"../x\";", "not a plain file name");
    assert_sheep_refused("name = \"b\"; thumbnail = \"/x\";", "not a plain file name");
    assert_sheep_refused("name = \"b\"; clip = {file = \"..\"; bytes = 1; frames = 1; sha256 = " SHA
                         "}",
                         "not a plain file name");
    assert_sheep_refused(
        "name = \"b\"; clip = {file = \"x\"; bytes = 1; frames = 1; sha256 = \"1\"}",
        "64 lower-case hexadecimal digits");
#define TWO_SHEEP HEAD "sheep = ({ name = \"a\"; }, { name = \"b\"; }); transitions = (\n"
    assert_refused(TWO_SHEEP "{from = \"a\"; to = \"c\"});", ":3: there is no sheep named \"c\"");
    assert_refused(TWO_SHEEP "{from = \"a\"; to = \"a\"});",
                   ":3: \"a\" cannot be linked to itself");
    assert_refused(TWO_SHEEP "{from = \"a\"; to = \"b\"},\n{from = \"a\"; to = \"b\"});",
                   ":4: there is already a transition");
}

static void a_typed_manifest_means_what_a_plain_one_does(void **state)
{
    (void)state;
    Error error;
    Flock *plain = flock_parse(
        HEAD "title = \"Café 2\"; sheep = ({ name = \"7\"; weight = 0.4; dwell = 3; formerly = "
             "(\"6\", \"x y\"); licence = \"CC BY 4.0\"; }, { name = \"b\"; weight = 0.8; });"
             "transitions = ({ from = \"7\"; to = \"b\"; pinned = true; });",
        ".", &error);
    assert_ok(plain, error);
    write_text(
        "flock.cfg",
        "Format: \"1\"\nTITLE = \x93"
        "Caf\xe9 2\x94\n"
        "profile = { Width = 64.0, height = '36', quality = 5, oversample = 1, frames = 4\n"
        "            frame rate = 30 fps }\n"
        "sheep = [\n"
        "  { name = 7; weight = 0,4; dwell = 3.0; formerly = [6, x y]; license = CC BY 4.0 }\n"
        "  { name = b, weight = 80% },\n"
        "]\n"
        "transitions = ({ from = 7 to = b pinned = yes })");
    Flock *typed = flock_load(".", &error);
    assert_ok(typed, error);
    assert_true(flock_equals(plain, typed));
    flock_free(plain);
    flock_free(typed);
}

static void a_manifest_that_is_cut_short_in_a_list_is_refused(void **state)
{
    (void)state;
    Error error;
    size_t size;
    char *text = file_read(FIXTURE "/flock.cfg", 1 << 20, &size, &error);
    for (char *end = strstr(text, ");\n\nbanned"); end >= text + 1; end--) {
        *end = 0;
        assert_null(flock_parse(text, ".", &error));
    }
    free(text);
}

static void a_garbled_manifest_is_read_or_refused_by_name(void **state)
{
    (void)state;
    Error error;
    size_t size;
    char *text = file_read(FIXTURE "/flock.cfg", 1 << 20, &size, &error);
    Random random = {1};
    int refused = 0;
    for (int i = 0; i < 600; i++) {
        size_t at = random_below(&random, size);
        char kept = text[at];
        text[at] = "\"\\{}(),;=@#/*-09.eL \n\xc3"[random_below(&random, 23)];
        FILE *out = fopen("flock.cfg", "we");
        fputs(text, out);
        fclose(out);
        text[at] = kept;
        Flock *flock = flock_load(".", &error);
        refused += !flock;
        if (!flock)
            assert_contains(error.message, "./flock.cfg:");
        flock_free(flock);
    }
    assert_in_range(refused, 200, 599);
    free(text);
}

static void removing_a_sheep_takes_its_links_and_renumbers_the_rest(void **state)
{
    (void)state;
    Flock *flock = sample_graph(4, "0>1 1>2 2>3 3>0");
    flock_add_ban(flock, 1, 3);
    flock_add_ban(flock, 3, 2);
    flock_remove(flock, (bool[]){false, true, false, false}, (bool[]){false, false, false, true});
    assert_true(flock->sheep_count == 3 && flock->transition_count == 1 && flock->ban_count == 1);
    assert_int_equal(flock_find_sheep(flock, "s1"), -1);
    assert_int_equal(flock_find_sheep(flock, "s3"), 2);
    assert_int_equal(flock_find_transition(flock, 1, 2), 0);
    assert_int_equal(flock_find_ban(flock, 2, 1), 0);
    flock_free(flock);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(format_1_opens_whole_and_survives_copying_and_saving),
        cmocka_unit_test(format_2_opens_whole_and_so_does_a_frames_copy_of_it),
        scratch_test(a_bad_manifest_names_its_line_and_cause),
        scratch_test(a_typed_manifest_means_what_a_plain_one_does),
        cmocka_unit_test(a_manifest_that_is_cut_short_in_a_list_is_refused),
        scratch_test(a_garbled_manifest_is_read_or_refused_by_name),
        cmocka_unit_test(removing_a_sheep_takes_its_links_and_renumbers_the_rest),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
