// SPDX-License-Identifier: GPL-2.0-or-later
#include "flock/tool/edit/edit.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"

const Profile *profile_named(const char *name)
{
    static const Profile hifi = {1280, 720, .quality = 2600, .oversample = 2, 768, 30};
    static const Profile preview = {640, 360, .quality = 30, .oversample = 1, 128, 30};
    // The encoder's own error is about as large as this noise.
    static const Profile adaptive = {1280, 720, 2600, .oversample = 2, 768, 30, .noise = 2};
    if (strcmp(name, "adaptive") == 0)
        return &adaptive;
    return strcmp(name, "hifi") == 0 ? &hifi : strcmp(name, "preview") == 0 ? &preview : NULL;
}

bool check_playable_size(int width, int height, Error *error)
{
    // The decoder counts whole blocks, in rows that are rounded up for its vectors.
    int64_t pixels = (int64_t)((width + 63) / 64 * 64) * ((height + 15) / 16 * 16);
    return (width <= MAX_PLAYABLE_SIDE && height <= MAX_PLAYABLE_SIDE &&
            pixels <= MAX_PLAYABLE_PIXELS) ||
           error_set(error,
                     "%dx%d is too large to play: the limits are %d pixels a side, and as many in "
                     "all as 4096x2304",
                     width, height, MAX_PLAYABLE_SIDE);
}

void edit_profile(Flock *flock, Profile profile)
{
    const Profile *old = &flock->profile;
    if (profile.width != old->width || profile.height != old->height ||
        profile.quality != old->quality || profile.oversample != old->oversample ||
        profile.noise != old->noise)
        flock->seconds_per_frame = 0;
    flock->profile = profile;
}

HashIndex index_all_names(const Flock *flock)
{
    HashIndex index = {0};
    for (int s = 0; s < flock->sheep_count; s++) {
        char *names = copy_string(flock->sheep[s].formerly), *rest = names;
        while (*rest)
            hash_index_put(&index, key_of_text(strsep(&rest, "\n")), s);
        free(names);
    }
    for (int s = 0; s < flock->sheep_count; s++)
        hash_index_put(&index, key_of_text(flock->sheep[s].name), s);
    return index;
}

bool find_sheep(const Flock *flock, const char *name, int *sheep, Error *error)
{
    *sheep = flock_find_sheep(flock, name);
    return *sheep >= 0 ||
           error_set(error, "%s: there is no sheep named \"%s\"", flock->folder, name);
}

bool find_link(const Flock *flock, const char *from, const char *to, Link *link, Error *error)
{
    return find_sheep(flock, from, &link->from, error) && find_sheep(flock, to, &link->to, error);
}

Transition *find_transition(const Flock *flock, Link link, Error *error)
{
    int transition = flock_find_transition(flock, link.from, link.to);
    if (transition >= 0)
        return &flock->transitions[transition];
    error_write(error, "%s: there is no transition from \"%s\" to \"%s\"", flock->folder,
                flock->sheep[link.from].name, flock->sheep[link.to].name);
    return NULL;
}

bool edit_remove(Flock *flock, char *const *names, int count, Error *error)
{
    bool *removed = allocate(flock->sheep_count, sizeof *removed), ok = true;
    for (int i = 0, sheep; ok && i < count; i++) {
        ok = find_sheep(flock, names[i], &sheep, error);
        if (ok)
            removed[sheep] = true;
    }
    if (ok)
        flock_remove(flock, removed, NULL);
    free(removed);
    return ok;
}

bool edit_link(Flock *flock, Link link, Error *error)
{
    if (flock_find_transition(flock, link.from, link.to) >= 0)
        return true;
    const Sheep *from = &flock->sheep[link.from], *to = &flock->sheep[link.to];
    if (!from->genome || !to->genome)
        return error_set(error, "%s: \"%s\" has no genome to render a transition from",
                         flock->folder, from->genome ? to->name : from->name);
    return flock_add_transition(flock, link.from, link.to, error) && edit_unban(flock, link, error);
}

bool edit_unlink(Flock *flock, Link link, Error *error)
{
    const Transition *transition = find_transition(flock, link, error);
    if (!transition)
        return false;
    bool *removed = allocate(flock->transition_count, sizeof *removed);
    removed[transition - flock->transitions] = true;
    flock_remove(flock, NULL, removed);
    free(removed);
    return true;
}

static bool set_pinned(Flock *flock, Link link, bool pinned, Error *error)
{
    Transition *transition = find_transition(flock, link, error);
    if (transition)
        transition->pinned = pinned;
    return transition;
}

bool edit_pin(Flock *flock, Link link, Error *error)
{
    return set_pinned(flock, link, true, error);
}

bool edit_unpin(Flock *flock, Link link, Error *error)
{
    return set_pinned(flock, link, false, error);
}

bool edit_ban(Flock *flock, Link link, Error *error)
{
    if (flock_find_ban(flock, link.from, link.to) < 0)
        flock_add_ban(flock, link.from, link.to);
    return flock_find_transition(flock, link.from, link.to) < 0 || edit_unlink(flock, link, error);
}

bool edit_unban(Flock *flock, Link link, Error *error)
{
    (void)error;
    for (int ban; (ban = flock_find_ban(flock, link.from, link.to)) >= 0;)
        flock->bans[ban] = flock->bans[--flock->ban_count];
    return true;
}

bool edit_text_field(char **field, const char *text, const char *what, Error *error)
{
    if (!text)
        return true;
    if (!text_is_utf8(text) || strlen(text) > MAX_TEXT_FIELD_BYTES)
        return error_set(error, "a %s must be UTF-8 text of at most %d bytes", what,
                         MAX_TEXT_FIELD_BYTES);
    string_set(field, text);
    return true;
}

bool edit_credits(Sheep *sheep, Credits credits, Error *error)
{
    return edit_text_field(&sheep->credit, credits.credit, "credit", error) &&
           edit_text_field(&sheep->licence, credits.licence, "licence", error) &&
           edit_text_field(&sheep->url, credits.url, "URL", error);
}

bool is_non_commercial(const char *licence)
{
    static const char *const signs[] = {" nc ",
                                        " bync",
                                        " ccbync",
                                        " noncommercial",
                                        " non commercial",
                                        " no commercial",
                                        " not for commercial"};
    char *words = format_string(" %s ", licence), *out = words;
    for (const char *c = words; *c; c++) {
        char letter = isalpha((unsigned char)*c) ? (char)tolower((unsigned char)*c) : ' ';
        if (letter != ' ' || out == words || out[-1] != ' ')
            *out++ = letter;
    }
    *out = 0;
    bool found = false;
    for (size_t i = 0; i < COUNT(signs); i++)
        found = found || strstr(words, signs[i]);
    free(words);
    return found;
}
