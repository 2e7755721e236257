// SPDX-License-Identifier: GPL-2.0-or-later
// What the player reads besides flocks and settings: its journal, the sequencer's saved position,
// a notice, and requests on its socket.

#include <stdlib.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#include "base/memory.h"
#include "base/text.h"
#include "flock/sequence/sequencer.h"
#include "flock/transfer/history_json.h"
#include "fuzz.h"
#include "player/control/socket.h"
#include "player/environment/notice.h"
#include "player/history/journal.h"

// The seeds' positions are in this flock.
static const Flock *sample_flock(void)
{
    static const char *const names[] = {"a", "b", "c"};
    static const Link links[] = {{0, 1}, {1, 0}, {1, 2}, {2, 0}, {0, 2}};
    static Flock *flock;
    if (flock)
        return flock;
    flock = flock_new(".", (Profile){32, 18, 1, 1, 4, .frame_rate = 30});
    for (size_t i = 0; i < COUNT(names); i++) {
        Sheep *sheep = flock_add_sheep(flock, names[i], &fuzz_error);
        REQUIRE(sheep);
        string_set(&sheep->genome, names[i]);
        sheep->dwell = (int)i + 1;
    }
    for (size_t i = 0; i < COUNT(links); i++)
        REQUIRE(flock_add_transition(flock, links[i].from, links[i].to, &fuzz_error));
    return flock;
}

// From any position that it accepts, the sequencer must go on, and save one that it accepts again.
static bool read_position(const char *position)
{
    Sequencer *sequencer = sequencer_new(plan_make_complete(sample_flock()), 1);
    char *before = sequencer_save(sequencer);
    bool accepted = sequencer_restore(sequencer, position, &fuzz_error);
    SequenceStep step;
    for (int i = 0; accepted && i < 8; i++)
        REQUIRE(sequencer_next(sequencer, &step) && step.sheep >= 0 && step.sheep < 3);
    char *after = sequencer_save(sequencer);
    REQUIRE(accepted ? sequencer_restore(sequencer, after, &fuzz_error)
                     : strcmp(before, after) == 0);
    sequencer_free(sequencer);
    free(before);
    free(after);
    return accepted;
}

// What a journal counts must compact into a history that can be read.
static bool read_journal(Input input)
{
    History history = {0}, compacted;
    bool continues;
    bool accepted = journal_replay(put_file(JOURNAL_FILE, input), (Hash){"base"}, &history,
                                   &continues, &fuzz_error) &&
                    continues;
    if (accepted) {
        REQUIRE(history_save(&history, HISTORY_FILE, &fuzz_error));
        REQUIRE(history_load(&compacted, HISTORY_FILE, &fuzz_error));
        REQUIRE(json_same(history_to_json(&history), history_to_json(&compacted)));
        history_free(&compacted);
    }
    history_free(&history);
    return accepted;
}

static bool read_notice(Input input)
{
    Notice notice = {0};
    notice_load(&notice, put_file("notice.json", input));
    REQUIRE(text_is_utf8(notice.title) && text_is_utf8(notice.detail) &&
            text_is_utf8(notice.cause));
    REQUIRE(notice.seconds >= 0 && notice.check_count <= MAX_NOTICE_CHECKS);
    for (int i = 0; i < notice.check_count; i++)
        REQUIRE(text_is_utf8(notice.checks[i].name) && text_is_utf8(notice.checks[i].detail));
    return *notice.title;
}

static json_t *answer(void *understood, const char *command, Error *error)
{
    if (strcmp(command, "status") != 0) {
        error_write(error, "unknown command \"%s\"", command);
        return NULL;
    }
    *(bool *)understood = true;
    return json_object();
}

// Each line that comes back must be an answer.
static void check_answers(int client)
{
    FILE *in = fdopen(client, "r");
    char *line = NULL;
    for (size_t capacity = 0; getline(&line, &capacity, in) > 0;) {
        json_t *reply = json_of(input_of(line));
        REQUIRE(json_is_boolean(json_object_get(reply, "ok")));
        json_decref(reply);
    }
    free(line);
    fclose(in);
}

static bool read_requests(Input input)
{
    struct sockaddr_un address = {AF_UNIX, "socket"};
    ControlSocket *control_socket = control_socket_open(address.sun_path, &fuzz_error);
    int client = socket(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK, 0);
    REQUIRE(control_socket && connect(client, (struct sockaddr *)&address, sizeof address) == 0);
    REQUIRE(write(client, input.bytes, input.size) >= 0 && shutdown(client, SHUT_WR) == 0);
    bool understood = false;
    for (int i = 0; i < 8; i++)
        control_socket_serve(control_socket, answer, &understood);
    control_socket_close(control_socket);
    check_answers(client);
    return understood;
}

bool fuzz_target(Input input)
{
    return read_journal(input) || read_position(input.bytes) || read_notice(input) ||
           read_requests(input);
}
