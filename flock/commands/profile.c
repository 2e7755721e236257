// SPDX-License-Identifier: GPL-2.0-or-later
// new and profile.
#include <stdio.h>

#include "base/log.h"
#include "flock/commands/commands.h"
#include "flock/commands/common.h"
#include "flock/tool/edit/edit.h"
#include "flock/tool/report/report.h"
#include "flock/tool/store/clip_name.h"
#include "flock/tool/transaction/transaction.h"

#define PROFILE_HELP                                                                             \
    "  --profile NAME    start from hifi (1280x720, quality 2600, oversample 2, 768 frames),\n"  \
    "                    adaptive (hifi with --noise 2)\n"                                       \
    "                    or preview (640x360, quality 30, oversample 1, 128 frames)\n"           \
    "  --size WxH        picture size in pixels; both must be even\n"                            \
    "  --quality N       samples per pixel\n"                                                    \
    "  --noise LEVELS    take only the samples that leave this much noise, as an RMS in 8-bit\n" \
    "                    levels, with --quality as the ceiling; 0 turns it off\n"                \
    "  --oversample N    histogram cells across each pixel, 1 to 4\n"                            \
    "  --frames N        frames in each loop and transition\n"                                   \
    "  --frame-rate N    frames played a second; 30 in every profile\n"                          \
    "  --title TEXT      the flock's title\n"

static const char NEW_HELP[] =
    "\nDIR is created if necessary, and must not hold a flock. The profile is hifi by\n"
    "default.\n"
    "\nOptions:\n" PROFILE_HELP JSON_HELP "\nExample:\n"
    "  dreams-flock new meadow --profile preview --frames 64\n";

static const char PROFILE_COMMAND_HELP[] =
    "\nPrints the resulting profile; with no options it changes nothing. Existing clips keep\n"
    "playing until the next render replaces them and moves them to the trash.\n"
    "\nOptions:\n" PROFILE_HELP JSON_HELP "\nExample:\n"
    "  dreams-flock profile meadow --profile hifi\n";

// Zeros, NULLs and a negative noise stand for what was not asked for.
typedef struct {
    const char *folder, *name, *title;
    Size size;
    Profile profile;
} ProfileOptions;

static ProfileOptions read_profile_options(int argc, char **argv, const char *help)
{
    ProfileOptions changes = {.profile.noise = -1};
    Profile *profile = &changes.profile;
    const Option options[] = {
        {"profile", .text = &changes.name},
        {"size", .size = &changes.size, .minimum = 2, .maximum = MAX_SIDE},
        {"quality", .integer = &profile->quality, .minimum = 1, .maximum = MAX_QUALITY},
        {"noise", .real = &profile->noise, .maximum = MAX_NOISE},
        {"oversample", .integer = &profile->oversample, .minimum = 1, .maximum = MAX_OVERSAMPLE},
        {"frames", .integer = &profile->frames, .minimum = 1, .maximum = MAX_RENDERED_FRAMES},
        {"frame-rate", .real = &profile->frame_rate, .minimum = 1, .maximum = MAX_FRAME_RATE},
        {"title", .text = &changes.title},
        {0},
    };
    changes.folder = read_arguments(argc, argv, options, 1, 1, help).items[0];
    if (changes.name && !profile_named(changes.name))
        options_misuse("--profile takes hifi, adaptive or preview, not \"%s\"", changes.name);
    if (changes.size.width % 2 || changes.size.height % 2)
        options_misuse("--size takes an even width and height, as video needs");
    Error error;
    if (profile->noise > 0 && !profile_set_noise(profile, profile->noise, &error))
        options_misuse("--%s", error.message);
    if (!check_playable_size(changes.size.width, changes.size.height, &error))
        options_misuse("--size %s", error.message);
    return changes;
}

static int given_or(int given, int otherwise)
{
    return given ? given : otherwise;
}

static bool apply_profile_options(const ProfileOptions *changes, Flock *flock, Error *error)
{
    const Profile *base = changes->name ? profile_named(changes->name) : &flock->profile;
    const Profile *given = &changes->profile;
    edit_profile(flock, (Profile){given_or(changes->size.width, base->width),
                                  given_or(changes->size.height, base->height),
                                  given_or(given->quality, base->quality),
                                  given_or(given->oversample, base->oversample),
                                  given_or(given->frames, base->frames),
                                  given->frame_rate > 0 ? given->frame_rate : base->frame_rate,
                                  given->noise >= 0 ? given->noise : base->noise});
    return edit_text_field(&flock->title, changes->title, "title", error);
}

int command_new(int argc, char **argv)
{
    ProfileOptions changes = read_profile_options(argc, argv, NEW_HELP);
    Flock *flock = flock_new(changes.folder, *profile_named("hifi"));
    Error error;
    bool ok = apply_profile_options(&changes, flock, &error) && flock_create(flock, &error);
    flock_free(flock);
    return exit_status(ok, &error);
}

static int count_outdated(const Flock *flock, const Profile *profile)
{
    int count = 0;
    for (int c = 0; !profiles_same_recipe(&flock->profile, profile) && c < flock_clip_count(flock);
         c++)
        count += flock_clip(flock, c)->file && flock_can_render(flock, c);
    return count;
}

static void print_profile(const Profile *profile, int outdated)
{
    json_t *result = profile_json(profile);
    json_object_set_new(result, "outdated_clips", json_integer(outdated));
    char noise[48] = "";
    if (profile->noise > 0)
        snprintf(noise, sizeof noise, "noise %g up to ", profile->noise);
    output_result(result, "%dx%d, %squality %d, oversample %d, %d frames, %g frames a second\n",
                  profile->width, profile->height, noise, profile->quality, profile->oversample,
                  profile->frames, profile->frame_rate);
}

int command_profile(int argc, char **argv)
{
    ProfileOptions changes = read_profile_options(argc, argv, PROFILE_COMMAND_HELP);
    Transaction transaction;
    Error error;
    bool ok = transaction_begin(&transaction, changes.folder, &error) &&
              apply_profile_options(&changes, transaction.flock, &error);
    Profile now = ok ? transaction.flock->profile : (Profile){0};
    int outdated = ok ? count_outdated(transaction.before, &now) : 0;
    ok = transaction_end(&transaction, ok, &error);
    if (ok && outdated > 0)
        log_info("the next render replaces %d clip%s, and moves the old to the trash", outdated,
                 plural(outdated));
    if (ok)
        print_profile(&now, outdated);
    return exit_status(ok, &error);
}
