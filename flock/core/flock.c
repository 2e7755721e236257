// SPDX-License-Identifier: GPL-2.0-or-later
#include "flock/core/flock.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"

static const size_t SHEEP_STRINGS[] = {
    offsetof(Sheep, name),      offsetof(Sheep, formerly),  offsetof(Sheep, genome),
    offsetof(Sheep, thumbnail), offsetof(Sheep, credit),    offsetof(Sheep, licence),
    offsetof(Sheep, url),       offsetof(Sheep, loop.file),
};

static char **sheep_string(Sheep *sheep, size_t which)
{
    return (char **)((char *)sheep + SHEEP_STRINGS[which]);
}

static char *copy_or_null(const char *text)
{
    return text ? copy_string(text) : NULL;
}

void string_set(char **field, const char *text)
{
    char *old = *field;
    *field = copy_or_null(text);
    free(old);
}

void clip_set(Clip *clip, const Clip *source)
{
    char *old = clip->file;
    *clip = source ? *source : (Clip){0};
    clip->file = copy_or_null(clip->file);
    free(old);
}

bool profile_set_noise(Profile *profile, double noise, Error *error)
{
    if (noise != 0 && !(noise >= MIN_NOISE && noise <= MAX_NOISE))
        return error_set(error, "noise must be from %g to %g levels, or 0 for none", MIN_NOISE,
                         MAX_NOISE);
    profile->noise = round(noise * 100) / 100;
    return true;
}

// Makes room for one more item. Arrays double in size whenever their length is a power of two.
static void *with_room(void *items, int count, size_t size)
{
    return count & (count - 1) ? items : reallocate(items, count ? 2 * count : 1, size);
}

static void reindex(Flock *flock)
{
    hash_index_free(&flock->sheep_index);
    hash_index_free(&flock->transition_index);
    for (int i = 0; i < flock->sheep_count; i++)
        hash_index_put(&flock->sheep_index, key_of_text(flock->sheep[i].name), i);
    for (int i = 0; i < flock->transition_count; i++)
        hash_index_put(&flock->transition_index,
                       key_of_pair(flock->transitions[i].from, flock->transitions[i].to), i);
}

Flock *flock_new(const char *folder, Profile profile)
{
    Flock *flock = allocate(1, sizeof *flock);
    *flock = (Flock){.folder = copy_string(folder), .title = copy_string(""), .profile = profile};
    return flock;
}

Flock *flock_copy(const Flock *flock)
{
    Flock *copy = flock_new(flock->folder, flock->profile);
    string_set(&copy->title, flock->title);
    copy->seconds_per_frame = flock->seconds_per_frame;
    copy->edition = flock->edition;
    copy->edition_count = flock->edition_count;
    for (int i = 0; i < flock->sheep_count; i++) {
        copy->sheep = with_room(copy->sheep, copy->sheep_count++, sizeof(Sheep));
        Sheep *sheep = &copy->sheep[i];
        *sheep = flock->sheep[i];
        for (size_t s = 0; s < COUNT(SHEEP_STRINGS); s++)
            *sheep_string(sheep, s) = copy_or_null(*sheep_string(sheep, s));
    }
    for (int i = 0; i < flock->transition_count; i++) {
        copy->transitions =
            with_room(copy->transitions, copy->transition_count++, sizeof(Transition));
        copy->transitions[i] = flock->transitions[i];
        copy->transitions[i].clip.file = copy_or_null(flock->transitions[i].clip.file);
    }
    for (int i = 0; i < flock->ban_count; i++)
        flock_add_ban(copy, flock->bans[i].from, flock->bans[i].to);
    reindex(copy);
    return copy;
}

static void sheep_free(Sheep *sheep)
{
    for (size_t s = 0; s < COUNT(SHEEP_STRINGS); s++)
        free(*sheep_string(sheep, s));
}

void flock_free(Flock *flock)
{
    if (!flock)
        return;
    for (int i = 0; i < flock->sheep_count; i++)
        sheep_free(&flock->sheep[i]);
    for (int i = 0; i < flock->transition_count; i++)
        free(flock->transitions[i].clip.file);
    hash_index_free(&flock->sheep_index);
    hash_index_free(&flock->transition_index);
    free(flock->sheep);
    free(flock->transitions);
    free(flock->bans);
    free(flock->title);
    free(flock->folder);
    free(flock);
}

int flock_find_sheep(const Flock *flock, const char *name)
{
    return hash_index_get(&flock->sheep_index, key_of_text(name));
}

int flock_find_transition(const Flock *flock, int from, int to)
{
    return hash_index_get(&flock->transition_index, key_of_pair(from, to));
}

int flock_find_ban(const Flock *flock, int from, int to)
{
    for (int i = 0; i < flock->ban_count; i++)
        if (flock->bans[i].from == from && flock->bans[i].to == to)
            return i;
    return -1;
}

static bool check_new_name(const Flock *flock, const char *name, Error *error)
{
    if (!*name || strlen(name) > MAX_NAME_BYTES)
        return error_set(error, "a sheep's name must be 1 to %d bytes long", MAX_NAME_BYTES);
    if (!text_is_utf8(name))
        return error_set(error, "a sheep's name must be UTF-8 text");
    for (const char *c = name; *c; c++)
        if ((unsigned char)*c < ' ' || *c == 0x7f)
            return error_set(error, "a sheep's name cannot hold a line break or control character");
    return flock_find_sheep(flock, name) < 0 ||
           error_set(error, "there is already a sheep named \"%s\"", name);
}

Sheep *flock_add_sheep(Flock *flock, const char *name, Error *error)
{
    if (flock->sheep_count == MAX_SHEEP) {
        error_write(error, "a flock holds at most %d sheep", MAX_SHEEP);
        return NULL;
    }
    if (!check_new_name(flock, name, error))
        return NULL;
    flock->sheep = with_room(flock->sheep, flock->sheep_count, sizeof(Sheep));
    hash_index_put(&flock->sheep_index, key_of_text(name), flock->sheep_count);
    Sheep *sheep = &flock->sheep[flock->sheep_count++];
    *sheep = (Sheep){.name = copy_string(name),
                     .formerly = copy_string(""),
                     .credit = copy_string(""),
                     .licence = copy_string(""),
                     .url = copy_string(""),
                     .weight = 1,
                     .dwell = 1};
    return sheep;
}

static bool check_new_link(const Flock *flock, int from, int to, Error *error)
{
    const char *name = flock->sheep[from].name;
    if (from == to)
        return error_set(error, "\"%s\" cannot be linked to itself; raise its dwell instead", name);
    if (flock_find_transition(flock, from, to) >= 0)
        return error_set(error, "there is already a transition from \"%s\" to \"%s\"", name,
                         flock->sheep[to].name);
    return flock->transition_count < MAX_TRANSITIONS ||
           error_set(error, "a flock holds at most %d transitions", MAX_TRANSITIONS);
}

Transition *flock_add_transition(Flock *flock, int from, int to, Error *error)
{
    if (!check_new_link(flock, from, to, error))
        return NULL;
    flock->transitions = with_room(flock->transitions, flock->transition_count, sizeof(Transition));
    hash_index_put(&flock->transition_index, key_of_pair(from, to), flock->transition_count);
    Transition *transition = &flock->transitions[flock->transition_count++];
    *transition = (Transition){.from = from, .to = to, .weight = 1};
    return transition;
}

bool flock_rename_sheep(Flock *flock, int sheep, const char *name, Error *error)
{
    if (!check_new_name(flock, name, error))
        return false;
    Sheep *renamed = &flock->sheep[sheep];
    char *formerly = format_string("%s%s\n", renamed->formerly, renamed->name);
    free(renamed->formerly);
    renamed->formerly = formerly;
    string_set(&renamed->name, name);
    reindex(flock);
    return true;
}

void flock_add_ban(Flock *flock, int from, int to)
{
    flock->bans = with_room(flock->bans, flock->ban_count, sizeof(Link));
    flock->bans[flock->ban_count++] = (Link){from, to};
}

void flock_remove(Flock *flock, const bool *sheep, const bool *transitions)
{
    int *moved = allocate(flock->sheep_count, sizeof *moved), kept = 0;
    for (int i = 0; i < flock->sheep_count; i++) {
        moved[i] = sheep && sheep[i] ? -1 : kept++;
        if (moved[i] < 0)
            sheep_free(&flock->sheep[i]);
        else
            flock->sheep[moved[i]] = flock->sheep[i];
    }
    flock->sheep_count = kept;

    kept = 0;
    for (int i = 0; i < flock->transition_count; i++) {
        Transition transition = flock->transitions[i];
        transition.from = moved[transition.from];
        transition.to = moved[transition.to];
        if (transition.from < 0 || transition.to < 0 || (transitions && transitions[i]))
            free(transition.clip.file);
        else
            flock->transitions[kept++] = transition;
    }
    flock->transition_count = kept;

    kept = 0;
    for (int i = 0; i < flock->ban_count; i++) {
        Link ban = {moved[flock->bans[i].from], moved[flock->bans[i].to]};
        if (ban.from >= 0 && ban.to >= 0)
            flock->bans[kept++] = ban;
    }
    flock->ban_count = kept;
    free(moved);
    reindex(flock);
}

int flock_clip_count(const Flock *flock)
{
    return flock->sheep_count + flock->transition_count;
}

Clip *flock_clip(const Flock *flock, int clip)
{
    return clip < flock->sheep_count ? &flock->sheep[clip].loop
                                     : &flock->transitions[clip - flock->sheep_count].clip;
}

Link flock_clip_ends(const Flock *flock, int clip)
{
    if (clip < flock->sheep_count)
        return (Link){clip, clip};
    const Transition *transition = &flock->transitions[clip - flock->sheep_count];
    return (Link){transition->from, transition->to};
}

bool flock_can_render(const Flock *flock, int clip)
{
    Link ends = flock_clip_ends(flock, clip);
    return flock->sheep[ends.from].genome && flock->sheep[ends.to].genome;
}

int flock_count_unrendered(const Flock *flock)
{
    int count = 0;
    for (int clip = 0; clip < flock_clip_count(flock); clip++)
        count += !flock_clip(flock, clip)->file;
    return count;
}

bool flock_has_a_loop(const Flock *flock)
{
    for (int sheep = 0; sheep < flock->sheep_count; sheep++)
        if (flock->sheep[sheep].loop.file)
            return true;
    return false;
}

char *flock_clip_path(const Flock *flock, int clip)
{
    return flock_path(flock, CLIPS_FOLDER, flock_clip(flock, clip)->file);
}

char *flock_clip_label(const Flock *flock, int clip)
{
    Link ends = flock_clip_ends(flock, clip);
    const char *from = flock->sheep[ends.from].name, *to = flock->sheep[ends.to].name;
    return ends.from == ends.to ? format_string("sheep \"%s\"", from)
                                : format_string("transition \"%s\" to \"%s\"", from, to);
}

char *flock_path(const Flock *flock, const char *subfolder, const char *file)
{
    return format_string("%s/%s/%s", flock->folder, subfolder, file);
}
