// SPDX-License-Identifier: GPL-2.0-or-later
// The whole player through all that can befall it, for the sanitizers to watch.
#include "support/unit.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "flock/core/manifest.h"
#include "player/commands.h"

static void give_clip(Clip *clip, const char *file)
{
    Error error;
    struct stat status;
    char *path = format_string("flock/clips/%s", file);
    *clip = (Clip){.file = copy_string(file), .frames = 12};
    assert_ok(hash_file(path, &clip->sha256, &error), error);
    assert_int_equal(stat(path, &status), 0);
    clip->bytes = status.st_size;
    free(path);
}

// Sheep with these clips, each but the last leading to the next.
static void write_flock(const char *const *files, int count)
{
    Error error;
    Flock *flock = flock_new("flock", (Profile){64, 36, 1, 1, 12, .frame_rate = 30});
    for (int i = 0; i < count; i++) {
        Sheep *sheep = flock_add_sheep(flock, files[i], &error);
        assert_ok(sheep, error);
        give_clip(&sheep->loop, files[i]);
        string_set(&sheep->credit, "Zoë Ångström, 世界, and a credit far too long for this panel");
        if (i > 0)
            give_clip(&flock_add_transition(flock, i - 1, i, &error)->clip, files[0]);
    }
    assert_ok(flock_save(flock, &error), error);
    flock_free(flock);
}

static void play(Player *player, int frames)
{
    Error error;
    player->options.frames = player->output->frames + frames;
    assert_ok(player_run(player, &(sig_atomic_t){0}, &error), error);
}

static void command(Player *player, const char *name)
{
    Error error;
    json_t *reply = commands_answer(player, name, &error);
    assert_ok(reply, error);
    json_decref(reply);
}

static void it_plays_on_through_everything(void **state)
{
    (void)state;
    Error error;
    assert_int_equal(
        system("mkdir -p flock/clips && cd flock/clips && "
               "ffmpeg -v error -f lavfi -i testsrc2=64x36:d=0.48 -pix_fmt yuv420p a.mp4 "
               "-s 51x47 -pix_fmt yuv444p -c:v libx264 b.avi && "
               "head -c -300 b.avi > cut.avi && echo junk > junk.mp4 && "
               "echo 'speed = 1.3; rotation = 90; warmth = 0.5;' > ../../settings.cfg"),
        0);
    PlayerOptions options = {"flock",
                             OUTPUT_NULL,
                             .settings_path = "settings.cfg",
                             .state_folder = "state",
                             .size = {162, 90},
                             .unattended = true};
    Player *player = player_open(&options, &error);
    assert_ok(player, error);
    play(player, 5);
    assert_true(playback_is_on_idle_screen(&player->playback));

    write_flock((const char *[]){"a.mp4", "b.avi", "cut.avi", "junk.mp4"}, 4);
    command(player, "reload");
    while (playback_is_on_idle_screen(&player->playback))
        play(player, 1);
    const char *commands[] = {"caption", "next", "vote-up", "save", "next", "vote-down", "status"};
    for (int i = 0; i < 70; i++) {
        command(player, commands[i % COUNT(commands)]);
        play(player, 1 + i % 9);
    }
    assert_true(player->playlist.health->clips[3].lost && player->playback.dissolves > 3);

    write_flock((const char *[]){"junk.mp4"}, 1);
    command(player, "reload");
    while (!playback_is_on_idle_screen(&player->playback))
        play(player, 1);
    assert_contains(player->playback.idle_reason.message, "junk.mp4: not an MP4");
    assert_ok(player_close(player, true, &error), error);
}

int main(void)
{
    const struct CMUnitTest tests[] = {scratch_test(it_plays_on_through_everything)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
