// SPDX-License-Identifier: GPL-2.0-or-later
#include "flock/core/manifest.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/config/cfg.h"
#include "base/file.h"
#include "base/memory.h"
#include "base/text_buffer.h"

const char *const SUBFOLDERS[] = {CLIPS_FOLDER, GENOMES_FOLDER, THUMBNAILS_FOLDER};

// Prints nothing for text that is absent or empty.
static void print_text(FILE *out, const char *before, const char *name, const char *text)
{
    if (!text || !*text)
        return;
    fprintf(out, "%s%s = ", before, name);
    cfg_print_text(out, text);
    fputc(';', out);
}

static void print_weight(FILE *out, double weight)
{
    if (weight != 1)
        fprintf(out, " weight = %.15g;", weight);
}

static void print_clip(FILE *out, const Clip *clip)
{
    if (!clip->file)
        return;
    print_text(out, "\n    clip = { ", "file", clip->file);
    fprintf(out, " bytes = %" PRId64 "L; frames = %d;\n             sha256 = \"%s\"; };",
            clip->bytes, clip->frames, clip->sha256.hex);
}

static void print_former_names(FILE *out, const Sheep *sheep)
{
    char *names = copy_string(sheep->formerly), *rest = names;
    for (const char *before = "\n    formerly = ( "; *rest; before = ", ") {
        fputs(before, out);
        cfg_print_text(out, strsep(&rest, "\n"));
    }
    fputs(*sheep->formerly ? " );" : "", out);
    free(names);
}

static void print_sheep(FILE *out, const Flock *flock, int position)
{
    const Sheep *sheep = &flock->sheep[position];
    print_text(out, " ", "name", sheep->name);
    print_weight(out, sheep->weight);
    if (sheep->dwell != 1)
        fprintf(out, " dwell = %d;", sheep->dwell);
    print_former_names(out, sheep);
    print_text(out, "\n    ", "credit", sheep->credit);
    print_text(out, "\n    ", "licence", sheep->licence);
    print_text(out, "\n    ", "url", sheep->url);
    print_text(out, "\n    ", "genome", sheep->genome);
    print_text(out, "\n    ", "thumbnail", sheep->thumbnail);
    print_clip(out, &sheep->loop);
}

static void print_ends(FILE *out, const Flock *flock, int from, int to)
{
    print_text(out, " ", "from", flock->sheep[from].name);
    print_text(out, " ", "to", flock->sheep[to].name);
}

static void print_transition(FILE *out, const Flock *flock, int position)
{
    const Transition *transition = &flock->transitions[position];
    print_ends(out, flock, transition->from, transition->to);
    print_weight(out, transition->weight);
    if (transition->pinned)
        fputs(" pinned = true;", out);
    print_clip(out, &transition->clip);
}

static void print_ban(FILE *out, const Flock *flock, int position)
{
    print_ends(out, flock, flock->bans[position].from, flock->bans[position].to);
}

static void print_each(FILE *out, const char *name, const Flock *flock, int count,
                       void (*print)(FILE *, const Flock *, int))
{
    fprintf(out, "\n%s = (\n", name);
    for (int i = 0; i < count; i++) {
        fputs("  {", out);
        print(out, flock, i);
        fputs(i + 1 < count ? " },\n" : " }\n", out);
    }
    fputs(");\n", out);
}

void flock_print(const Flock *flock, FILE *out)
{
    const Profile *profile = &flock->profile;
    fprintf(out, "format = %d;", profile->noise > 0 ? MANIFEST_FORMAT : 1);
    print_text(out, "\n", "title", flock->title);
    if (flock->edition)
        fprintf(out, "\nedition = { number = %d; of = %d; };", flock->edition,
                flock->edition_count);
    fprintf(out,
            "\nprofile = { width = %d; height = %d; quality = %d; oversample = %d;\n"
            "            frames = %d; frame_rate = %.15g;",
            profile->width, profile->height, profile->quality, profile->oversample, profile->frames,
            profile->frame_rate);
    if (profile->noise > 0)
        fprintf(out, " noise = %g;", profile->noise);
    fputs(" };\n", out);
    if (flock->seconds_per_frame > 0)
        fprintf(out, "seconds_per_frame = %.6f;\n", flock->seconds_per_frame);
    print_each(out, "sheep", flock, flock->sheep_count, print_sheep);
    print_each(out, "transitions", flock, flock->transition_count, print_transition);
    if (flock->ban_count > 0)
        print_each(out, "banned", flock, flock->ban_count, print_ban);
}

char *flock_text(const Flock *flock)
{
    TextBuffer buffer;
    flock_print(flock, text_buffer_open(&buffer));
    return text_buffer_close(&buffer);
}

Hash flock_hash(const Flock *flock)
{
    char *text = flock_text(flock);
    Hash hash = hash_bytes(text, strlen(text));
    free(text);
    return hash;
}

bool flock_equals(const Flock *first, const Flock *second)
{
    return hash_equals(flock_hash(first), flock_hash(second));
}

bool flock_save(const Flock *flock, Error *error)
{
    TextBuffer text;
    flock_print(flock, text_buffer_open(&text));
    char *path = format_string("%s/" MANIFEST_FILE, flock->folder);
    bool ok = file_write_text(path, &text, MAX_MANIFEST_BYTES, error);
    free(path);
    return ok;
}

bool flock_make_subfolders(const char *folder, Error *error)
{
    bool ok = true;
    for (size_t i = 0; ok && i < COUNT(SUBFOLDERS); i++) {
        char *path = format_string("%s/%s", folder, SUBFOLDERS[i]);
        ok = folder_make(path, error);
        free(path);
    }
    return ok;
}
