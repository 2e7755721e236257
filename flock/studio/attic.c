#include "flock/studio/attic.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/file.h"
#include "base/memory.h"
#include "flock/artist/recipe.h"
#include "flock/artist/renderer.h"
#include "flock/artist/store.h"

// The same for clips of one recipe, whichever version of the renderer drew them. A file that the
// artist has named stands for itself.
static uint64_t key_of_recipe(const char *file)
{
    if (strspn(file, "0123456789abcdef") != STORED_DIGITS)
        return key_of_text(file);
    char *recipe = format_string("%.*s", STORED_DIGITS, file);
    uint64_t key = key_of_text(recipe);
    free(recipe);
    return key;
}

// From the key of each file's name to its clip's number, or for other files its sheep's.
static Index files_of(const Flock *flock)
{
    Index files = {0};
    for (int clip = 0; clip < flock_clip_count(flock); clip++) {
        const Sheep *sheep = clip < flock->sheep_count ? &flock->sheep[clip] : &(Sheep){0};
        const char *names[] = {flock_clip(flock, clip)->file, sheep->genome, sheep->thumbnail};
        for (size_t i = 0; i < COUNT(names); i++)
            if (names[i])
                index_put(&files, key_of_text(names[i]), clip);
    }
    return files;
}

static int find_file(const Index *files, const char *file)
{
    return file ? index_get(files, key_of_text(file)) : -1;
}

static bool keep_file(const Attic *attic, const Flock *flock, const char *subfolder,
                      const char *file, Error *error)
{
    char *from = flock_path(flock, subfolder, file);
    char *to = format_string("%s/%s", attic->folder, file);
    unlink(to);
    // Nothing here outlives the studio, so a link needs no sync.
    bool ok = file_size(from) < 0 || link(from, to) == 0 || file_copy(from, to, error);
    free(from);
    free(to);
    return ok;
}

static void list_clip(Attic *attic, const Clip *clip)
{
    uint64_t key = key_of_recipe(clip->file);
    if (index_get(&attic->by_recipe, key) < 0) {
        attic->clips = reallocate(attic->clips, attic->clip_count + 1, sizeof(Clip));
        attic->clips[attic->clip_count] = (Clip){0};
        index_put(&attic->by_recipe, key, attic->clip_count++);
    }
    clip_set(&attic->clips[index_get(&attic->by_recipe, key)], clip);
}

bool attic_keep(Attic *attic, const Flock *before, const Flock *after, Error *error)
{
    Index staying = files_of(after);
    bool ok = true, outdated = !profiles_alike(&before->profile, &after->profile);
    for (int c = 0; ok && c < flock_clip_count(before); c++) {
        const Clip *clip = flock_clip(before, c);
        if (!clip->file || (!outdated && find_file(&staying, clip->file) >= 0))
            continue;
        ok = keep_file(attic, before, CLIPS_FOLDER, clip->file, error);
        if (ok)
            list_clip(attic, clip);
    }
    for (int s = 0; ok && s < before->sheep_count; s++) {
        const Sheep *sheep = &before->sheep[s];
        if (sheep->genome && find_file(&staying, sheep->genome) < 0)
            ok = keep_file(attic, before, GENOMES_FOLDER, sheep->genome, error);
        if (ok && sheep->thumbnail && find_file(&staying, sheep->thumbnail) < 0)
            ok = keep_file(attic, before, THUMBNAILS_FOLDER, sheep->thumbnail, error);
    }
    index_free(&staying);
    return ok || error_prefix(error, "this could not have been undone, so it was not done");
}

// Puts a file back unless it is there. Sets `*present` to whether it is there now.
static bool bring_down(const Attic *attic, const Flock *flock, const char *subfolder,
                       const char *file, bool *present, Error *error)
{
    char *from = format_string("%s/%s", attic->folder, file);
    char *to = flock_path(flock, subfolder, file);
    bool ok = file_size(to) >= 0 || file_size(from) < 0 || file_share(from, to, error);
    *present = file_size(to) >= 0;
    free(from);
    free(to);
    return ok;
}

static bool furnish_sheep(const Attic *attic, const Flock *before, Flock *after, Error *error)
{
    Index files = files_of(before);
    bool ok = true, present;
    for (int s = 0; ok && s < after->sheep_count; s++) {
        Sheep *sheep = &after->sheep[s];
        int same = find_file(&files, sheep->genome);
        if (same >= 0 && same < before->sheep_count) {
            // A render may have given it a better picture since.
            string_set(&sheep->thumbnail, before->sheep[same].thumbnail);
            continue;
        }
        if (sheep->genome)
            ok = bring_down(attic, after, GENOMES_FOLDER, sheep->genome, &present, error);
        if (ok && sheep->thumbnail)
            ok = bring_down(attic, after, THUMBNAILS_FOLDER, sheep->thumbnail, &present, error);
        if (ok && sheep->thumbnail && !present && !renderer_thumbnail(after, sheep, &(Error){0}))
            string_set(&sheep->thumbnail, NULL);
    }
    index_free(&files);
    return ok;
}

// The clips that can be had: those of the flock as it is on disk, and those in the attic.
typedef struct {
    const Attic *attic;
    const Flock *flock;
    Index by_recipe;
} Stock;

static bool furnish_clip(const Stock *stock, Clip *clip, const char *wanted, Error *error)
{
    const char *choices[] = {wanted, clip->file};
    for (size_t i = 0; i < COUNT(choices); i++) {
        if (!choices[i])
            continue;
        uint64_t key = key_of_recipe(choices[i]);
        int in_use = index_get(&stock->by_recipe, key);
        int kept = index_get(&stock->attic->by_recipe, key);
        const Clip *found = in_use >= 0 ? flock_clip(stock->flock, in_use)
                            : kept >= 0 ? &stock->attic->clips[kept]
                                        : NULL;
        bool present = in_use >= 0;
        if (found && !present &&
            !bring_down(stock->attic, stock->flock, CLIPS_FOLDER, found->file, &present, error))
            return false;
        if (present) {
            clip_set(clip, found);
            return true;
        }
    }
    clip_set(clip, NULL);
    return true;
}

bool attic_furnish(const Attic *attic, const Flock *before, Flock *after, Error *error)
{
    if (!furnish_sheep(attic, before, after, error))
        return false;
    Stock stock = {attic, before, {0}};
    for (int clip = 0; clip < flock_clip_count(before); clip++)
        if (flock_clip(before, clip)->file)
            index_put(&stock.by_recipe, key_of_recipe(flock_clip(before, clip)->file), clip);
    Hash *genomes = genome_hashes(after);
    bool ok = true;
    for (int c = 0; ok && c < flock_clip_count(after); c++) {
        char *wanted = recipe_file(after, genomes, c, 0);
        ok = furnish_clip(&stock, flock_clip(after, c), wanted, error);
        free(wanted);
    }
    free(genomes);
    index_free(&stock.by_recipe);
    return ok;
}
