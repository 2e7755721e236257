// SPDX-License-Identifier: GPL-2.0-or-later
// The artist's edits, by sheep's names. Call them inside a transaction.
#pragma once

#include "flock/core/flock.h"

// "hifi", "adaptive" or "preview", in static storage; NULL for any other name.
const Profile *profile_named(const char *name);
// Fails if the player would refuse clips of this size.
MUST_CHECK bool check_playable_size(int width, int height, Error *error);
// Clips of the old profile go on playing until a render replaces them.
void edit_profile(Flock *flock, Profile profile);

// From the key of every name that a sheep has or had to its position. A present name wins.
HashIndex index_all_names(const Flock *flock);
MUST_CHECK bool find_sheep(const Flock *flock, const char *name, int *sheep, Error *error);
MUST_CHECK bool find_link(const Flock *flock, const char *from, const char *to, Link *link,
                          Error *error);
// The transition, or NULL.
MUST_CHECK Transition *find_transition(const Flock *flock, Link link, Error *error);

// Removes all the named sheep, with their transitions, or none.
MUST_CHECK bool edit_remove(Flock *flock, char *const *names, int count, Error *error);

// Linking twice, banning twice and so on are harmless. Linking lifts a ban; banning unlinks.
MUST_CHECK bool edit_link(Flock *flock, Link link, Error *error);
MUST_CHECK bool edit_unlink(Flock *flock, Link link, Error *error);
MUST_CHECK bool edit_pin(Flock *flock, Link link, Error *error);
MUST_CHECK bool edit_unpin(Flock *flock, Link link, Error *error);
MUST_CHECK bool edit_ban(Flock *flock, Link link, Error *error);
MUST_CHECK bool edit_unban(Flock *flock, Link link, Error *error);

// A sheep's attribution. NULL leaves a part as it is.
typedef struct {
    const char *credit, *licence, *url;
} Credits;

MUST_CHECK bool edit_credits(Sheep *sheep, Credits credits, Error *error);
// For a flock's title, and each part of the credits: UTF-8 within MAX_TEXT_FIELD_BYTES.
MUST_CHECK bool edit_text_field(char **field, const char *text, const char *what, Error *error);

// Whether the licence, as it is commonly written, forbids commercial use.
bool is_non_commercial(const char *licence);
