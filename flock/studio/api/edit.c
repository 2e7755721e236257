// SPDX-License-Identifier: GPL-2.0-or-later
// Each kind of edit does what the command of the same name does.
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "flock/studio/api/api.h"
#include "flock/studio/api/upload.h"
#include "flock/tool/edit/add.h"
#include "flock/tool/tuning/wire.h"

// An edit may have been made while the page was waiting for a rename, so an earlier name will do.
static Sheep *sheep_in(Flock *flock, json_t *edit, Error *error)
{
    const char *name;
    if (!value_unpack(edit, error, "{ss}", "sheep", &name))
        return NULL;
    HashIndex names = index_all_names(flock);
    int sheep = hash_index_get(&names, key_of_text(name));
    hash_index_free(&names);
    return sheep >= 0 || find_sheep(flock, name, &sheep, error) ? &flock->sheep[sheep] : NULL;
}

static bool link_in(const Flock *flock, json_t *edit, Link *link, Error *error)
{
    const char *from, *to;
    return value_unpack(edit, error, "{ss ss}", "from", &from, "to", &to) &&
           find_link(flock, from, to, link, error);
}

// Leaves in the edit what the reply will say of it.
static bool do_add(Flock *flock, json_t *edit, Error *error)
{
    Upload file = {0};
    int ignore_unknown = false;
    return value_unpack(edit, error, "{ss ss s?b}", "name", &file.name, "base64", &file.base64,
                        "ignore_unknown", &ignore_unknown) &&
           json_object_set_new(edit, "left_out", json_array()) == 0 &&
           upload_add(flock, file, ignore_unknown, json_object_get(edit, "left_out"), error);
}

static bool do_adopt(Flock *flock, json_t *edit, Error *error)
{
    const char *child;
    return value_unpack(edit, error, "{ss}", "child", &child) && nursery_adopt(flock, child, error);
}

static bool do_reframe(Flock *flock, json_t *edit, Error *error)
{
    const Sheep *sheep = sheep_in(flock, edit, error);
    char *genome = sheep ? reframed_genome(flock, edit, error) : NULL;
    bool ok = genome && add_genomes(flock, genome,
                                    &(AddOptions){.name = sheep->name, .replace = true}, error);
    free(genome);
    return ok;
}

static bool do_remove(Flock *flock, json_t *edit, Error *error)
{
    Sheep *sheep = sheep_in(flock, edit, error);
    return sheep && edit_remove(flock, &sheep->name, 1, error);
}

static bool do_rename(Flock *flock, json_t *edit, Error *error)
{
    const Sheep *sheep = sheep_in(flock, edit, error);
    const char *name;
    return sheep && value_unpack(edit, error, "{ss}", "name", &name) &&
           flock_rename_sheep(flock, (int)(sheep - flock->sheep), name, error);
}

static bool do_weight(Flock *flock, json_t *edit, Error *error)
{
    if (json_object_get(edit, "sheep")) {
        Sheep *sheep = sheep_in(flock, edit, error);
        return sheep && value_real(edit, "weight", MIN_WEIGHT, MAX_WEIGHT, &sheep->weight, error);
    }
    Link link;
    Transition *transition =
        link_in(flock, edit, &link, error) ? find_transition(flock, link, error) : NULL;
    return transition &&
           value_real(edit, "weight", MIN_WEIGHT, MAX_WEIGHT, &transition->weight, error);
}

static bool do_dwell(Flock *flock, json_t *edit, Error *error)
{
    Sheep *sheep = sheep_in(flock, edit, error);
    return sheep && value_integer(edit, "dwell", 1, MAX_DWELL, &sheep->dwell, error);
}

static bool do_credit(Flock *flock, json_t *edit, Error *error)
{
    Sheep *sheep = sheep_in(flock, edit, error);
    Credits credits = {0};
    return sheep &&
           value_unpack(edit, error, "{s?s s?s s?s}", "credit", &credits.credit, "licence",
                        &credits.licence, "url", &credits.url) &&
           edit_credits(sheep, credits, error);
}

static bool do_wire(Flock *flock, json_t *edit, Error *error)
{
    int links = DEFAULT_LINKS;
    if (!value_integer(edit, "links", 1, MAX_LINKS, &links, error))
        return false;
    wire_evenly(flock, links, 1);
    return true;
}

static bool do_profile(Flock *flock, json_t *edit, Error *error)
{
    const char *name = NULL, *title = NULL;
    if (!value_unpack(edit, error, "{s?s s?s}", "name", &name, "title", &title))
        return false;
    const Profile *base = name ? profile_named(name) : &flock->profile;
    if (!base)
        return error_set(error, "there is no profile named \"%s\"", name);
    Profile profile = *base;
    if (!value_integer(edit, "width", 2, MAX_SIDE, &profile.width, error) ||
        !value_integer(edit, "height", 2, MAX_SIDE, &profile.height, error) ||
        !value_integer(edit, "quality", 1, MAX_QUALITY, &profile.quality, error) ||
        !value_integer(edit, "oversample", 1, MAX_OVERSAMPLE, &profile.oversample, error) ||
        !value_integer(edit, "frames", 1, MAX_RENDERED_FRAMES, &profile.frames, error) ||
        !value_real(edit, "frame_rate", 1, MAX_FRAME_RATE, &profile.frame_rate, error) ||
        !value_real(edit, "noise", 0, MAX_NOISE, &profile.noise, error) ||
        !profile_set_noise(&profile, profile.noise, error))
        return false;
    if ((profile.width != base->width && profile.width % 2) ||
        (profile.height != base->height && profile.height % 2))
        return error_set(error, "video needs an even width and height");
    if (!check_playable_size(profile.width, profile.height, error))
        return false;
    edit_profile(flock, profile);
    return edit_text_field(&flock->title, title, "title", error);
}

static const struct {
    const char *name;
    bool (*on_flock)(Flock *flock, json_t *edit, Error *error);
    bool (*on_link)(Flock *flock, Link link, Error *error);
} KINDS[] = {
    {"add", .on_flock = do_add},         {"adopt", .on_flock = do_adopt},
    {"reframe", .on_flock = do_reframe}, {"remove", .on_flock = do_remove},
    {"rename", .on_flock = do_rename},   {"weight", .on_flock = do_weight},
    {"dwell", .on_flock = do_dwell},     {"credit", .on_flock = do_credit},
    {"wire", .on_flock = do_wire},       {"profile", .on_flock = do_profile},
    {"link", .on_link = edit_link},      {"unlink", .on_link = edit_unlink},
    {"pin", .on_link = edit_pin},        {"unpin", .on_link = edit_unpin},
    {"ban", .on_link = edit_ban},        {"unban", .on_link = edit_unban},
};

static bool apply_one(Flock *flock, json_t *edit, Error *error)
{
    const char *name;
    if (!value_unpack(edit, error, "{ss}", "do", &name))
        return false;
    for (size_t i = 0; i < COUNT(KINDS); i++) {
        if (strcmp(name, KINDS[i].name) != 0)
            continue;
        if (KINDS[i].on_flock)
            return KINDS[i].on_flock(flock, edit, error);
        Link link;
        return link_in(flock, edit, &link, error) && KINDS[i].on_link(flock, link, error);
    }
    return error_set(error, "there is no edit named \"%s\"", name);
}

static bool apply_all(void *edits, Flock *flock, Error *error)
{
    bool ok = json_is_array((json_t *)edits) || error_set(error, "the edits must be a list");
    for (size_t i = 0; ok && i < json_array_size(edits); i++)
        ok = apply_one(flock, json_array_get(edits, i), error);
    return ok;
}

json_t *api_edit(Studio *studio, json_t *request, Error *error)
{
    Edit edit = {.apply = apply_all};
    json_t *edits;
    if (!value_unpack(request, error, "{ss s?i so}", "label", &edit.label, "gesture", &edit.gesture,
                      "edits", &edits))
        return NULL;
    edit.context = edits;
    json_t *reply = empty_reply_if(editor_apply(studio->editor, &edit, error));
    json_t *left_out = json_array();
    for (size_t i = 0; i < json_array_size(edits); i++)
        json_array_extend(left_out, json_object_get(json_array_get(edits, i), "left_out"));
    if (reply && json_array_size(left_out) > 0)
        json_object_set(reply, "left_out", left_out);
    json_decref(left_out);
    return reply;
}

json_t *api_undo(Studio *studio, json_t *request, Error *error)
{
    (void)request;
    return empty_reply_if(editor_undo_step(studio->editor, UNDO, error));
}

json_t *api_redo(Studio *studio, json_t *request, Error *error)
{
    (void)request;
    return empty_reply_if(editor_undo_step(studio->editor, REDO, error));
}
