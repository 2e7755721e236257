// SPDX-License-Identifier: GPL-2.0-or-later
#include "flock/tool/store/clip_name.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/memory.h"
#include "flock/tool/store/file_store.h"

Hash *genome_hashes(const Flock *flock)
{
    Hash *hashes = allocate(flock->sheep_count, sizeof *hashes);
    for (int s = 0; s < flock->sheep_count; s++) {
        if (!flock->sheep[s].genome)
            continue;
        char *path = flock_path(flock, GENOMES_FOLDER, flock->sheep[s].genome);
        if (!hash_file(path, &hashes[s], &(Error){0}))
            hashes[s] = (Hash){0};
        free(path);
    }
    return hashes;
}

char *recipe_file(const Flock *flock, const Hash *genomes, int clip, int version)
{
    const Profile *profile = &flock->profile;
    Link ends = flock_clip_ends(flock, clip);
    if (!*genomes[ends.from].hex || !*genomes[ends.to].hex)
        return NULL;
    char noise[32] = "";
    if (profile->noise > 0)
        snprintf(noise, sizeof noise, " noise %.2f", profile->noise);
    // Changing this text would have every stored flock rendered again.
    char *recipe =
        format_string("%s %s %s %dx%d %d %d %d%s", ends.from == ends.to ? "loop" : "transition",
                      genomes[ends.from].hex, genomes[ends.to].hex, profile->width, profile->height,
                      profile->quality, profile->oversample, profile->frames, noise);
    Hash hash = hash_bytes(recipe, strlen(recipe));
    free(recipe);
    return format_string("%.*s-%d.mp4", STORED_DIGITS, hash.hex, version);
}

bool has_recipe(const Clip *clip, const char *wanted)
{
    return clip->file && strncmp(clip->file, wanted, STORED_DIGITS) == 0;
}

bool profiles_same_recipe(const Profile *a, const Profile *b)
{
    return a->width == b->width && a->height == b->height && a->quality == b->quality &&
           a->oversample == b->oversample && a->frames == b->frames && a->noise == b->noise;
}

bool needs_render(const Flock *flock, const Hash *genomes, int clip)
{
    const Clip *stored = flock_clip(flock, clip);
    if (!flock_can_render(flock, clip) || !stored->file)
        return flock_can_render(flock, clip);
    char *wanted = recipe_file(flock, genomes, clip, 0);
    bool needed = (wanted && !has_recipe(stored, wanted)) || !clip_is_present(flock, stored);
    free(wanted);
    return needed;
}
