// SPDX-License-Identifier: GPL-2.0-or-later
// A flock in memory: sheep, the transitions between them, and the clips of both.
// manifest.h reads and writes it.
#pragma once

#include <stdint.h>

#include "base/error.h"
#include "base/hash.h"
#include "base/hash_index.h"

enum {
    MAX_SHEEP = 50000,
    MAX_TRANSITIONS = 200000,
    MAX_NAME_BYTES = 255,
    MAX_TEXT_FIELD_BYTES = 2000, // a credit, licence, URL or title
    MAX_DWELL = 1000,
    MAX_FRAMES = 1000000, // of any clip
    MAX_RENDERED_FRAMES = 100000,
    MAX_FRAME_RATE = 240,
    MAX_SIDE = 16384,
    MAX_PLAYABLE_SIDE = 8192,
    // Enough for 3840x2160 and its padding; a larger clip would exhaust a frame's memory.
    MAX_PLAYABLE_PIXELS = 4096 * 2304,
    MAX_QUALITY = 1000000,
    MAX_OVERSAMPLE = 4,
};
#define MIN_WEIGHT 0.01
#define MAX_WEIGHT 100.0
#define MIN_NOISE 0.1
#define MAX_NOISE 50.0

// The flock's subfolders.
#define CLIPS_FOLDER "clips"
#define GENOMES_FOLDER "genomes"
#define THUMBNAILS_FOLDER "thumbnails"
#define RENDERING_FOLDER "rendering"

typedef struct {
    char *file; // in clips/; NULL until it is rendered
    int64_t bytes;
    int frames;
    Hash sha256;
} Clip;

typedef struct {
    char *name;
    char *formerly;               // its earlier names, each followed by a newline
    char *genome;                 // in genomes/; NULL for a sheep that came as a finished clip
    char *thumbnail;              // in thumbnails/, or NULL
    char *credit, *licence, *url; // "" if unknown
    double weight;                // how often it should be visited, relative to the others
    int dwell;                    // loops per visit
    Clip loop;
} Sheep;

typedef struct {
    int from, to; // positions in `sheep`; never the same
    double weight;
    bool pinned; // never to be suggested for removal
    Clip clip;
} Transition;

typedef struct {
    int from, to;
} Link;

typedef struct {
    int width, height; // pixels
    int quality;       // samples per pixel; with a noise level, the most
    int oversample;    // histogram cells across each pixel
    int frames;        // of each loop and transition that is rendered
    double frame_rate; // frames a second
    double noise;      // the RMS to render to, in 8-bit levels and hundredths; or 0
} Profile;

// Rounds the level to hundredths. Fails unless it is 0, for none, or within the limits.
MUST_CHECK bool profile_set_noise(Profile *profile, double noise, Error *error);

// Read any member. Add, remove and rename through the functions below, which keep the indexes.
// Adding invalidates pointers into the arrays; removing also changes positions and clip numbers.
// The flock owns all its strings. Any number of threads may read one that is not being changed.
typedef struct {
    char *folder;
    char *title;
    Profile profile;
    int edition, edition_count; // number `edition` of so many; 0 in a flock that is no edition
    double seconds_per_frame;   // what the last render at this profile took, or 0
    Sheep *sheep;
    Transition *transitions;
    Link *bans; // transitions never to be suggested
    int sheep_count, transition_count, ban_count;
    HashIndex sheep_index, transition_index;
} Flock;

// An empty flock that belongs in `folder`. Touches no file.
Flock *flock_new(const char *folder, Profile profile);
Flock *flock_copy(const Flock *flock);
// Accepts NULL.
void flock_free(Flock *flock);

// These return a position, or -1.
int flock_find_sheep(const Flock *flock, const char *name);
int flock_find_transition(const Flock *flock, int from, int to);
int flock_find_ban(const Flock *flock, int from, int to);

// These append an entry with weight 1 and no clip, and return it; or NULL if it is there already,
// past a limit, or badly named. A name is one line of UTF-8.
MUST_CHECK Sheep *flock_add_sheep(Flock *flock, const char *name, Error *error);
MUST_CHECK Transition *flock_add_transition(Flock *flock, int from, int to, Error *error);
MUST_CHECK bool flock_rename_sheep(Flock *flock, int sheep, const char *name, Error *error);
void flock_add_ban(Flock *flock, int from, int to);

// Removes the sheep and transitions that are flagged, and every link of a removed sheep. The rest
// keep their order. Either array may be NULL.
void flock_remove(Flock *flock, const bool *sheep, const bool *transitions);

// Clips are numbered: each sheep's loop, then each transition.
int flock_clip_count(const Flock *flock);
Clip *flock_clip(const Flock *flock, int clip);
// The sheep that a clip starts and ends on.
Link flock_clip_ends(const Flock *flock, int clip);
// Whether the sheep at both ends have genomes.
bool flock_can_render(const Flock *flock, int clip);
int flock_count_unrendered(const Flock *flock);
// Whether any sheep is rendered, and so there is something to play.
bool flock_has_a_loop(const Flock *flock);
// The path of a rendered clip, to free.
char *flock_clip_path(const Flock *flock, int clip);
// `sheep "A"` or `transition "A" to "B"`, to free.
char *flock_clip_label(const Flock *flock, int clip);
// Makes `clip` a copy of `source`, or unrendered if that is NULL.
void clip_set(Clip *clip, const Clip *source);

// FOLDER/SUBFOLDER/FILE, to free.
char *flock_path(const Flock *flock, const char *subfolder, const char *file);

// Frees the string in `*field` and puts a copy of `text`, or NULL, in its place.
void string_set(char **field, const char *text);
