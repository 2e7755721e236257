#include "flock/manifest.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/text_buffer.h"
#include "flock/cfg.h"
#include "flock/text.h"

#define RANGE(low, high) .minimum = (low), .maximum = (high)

// Stores the name of a file, which may be NULL but must not lead out of its folder.
static bool set_file(const config_setting_t *group, char **field, const char *name, Error *error)
{
    if (name && (!*name || *name == '.' || strpbrk(name, "/\\\n") || strlen(name) > 255))
        return cfg_error(group, error, "\"%s\" is not a plain file name", name);
    string_set(field, name);
    return true;
}

static bool read_clip(const config_setting_t *group, Clip *clip, Error *error)
{
    if (!group)
        return true;
    const char *file = "", *sha256 = "";
    const CfgField fields[] = {
        {"file", true, .text = &file},
        {"bytes", true, .wide = &clip->bytes, RANGE(1, 1e13)},
        {"frames", true, .integer = &clip->frames, RANGE(1, MAX_FRAMES)},
        {"sha256", true, .text = &sha256},
        {0},
    };
    if (!cfg_read_group(group, fields, error))
        return false;
    if (!hash_parse(sha256, &clip->sha256))
        return cfg_error(group, error, "sha256 must be 64 lower-case hexadecimal digits");
    return set_file(group, &clip->file, file, error);
}

static bool read_former_names(const config_setting_t *list, Sheep *sheep, Error *error)
{
    TextBuffer names;
    FILE *out = text_open(&names);
    bool ok = true;
    for (int i = 0; ok && list && i < config_setting_length(list); i++) {
        const char *name = config_setting_get_string_elem(list, i);
        if (name && text_is_utf8(name))
            fprintf(out, "%s\n", name);
        else
            ok = cfg_error(list, error, "formerly must be a list of names in double quotes");
    }
    free(sheep->formerly);
    sheep->formerly = text_close(&names);
    return ok;
}

static bool read_sheep(const config_setting_t *group, Flock *flock, Error *error)
{
    const char *name = "", *genome = NULL, *thumbnail = NULL;
    const char *credit = "", *licence = "", *url = "";
    const config_setting_t *formerly = NULL, *clip = NULL;
    double weight = 1;
    int dwell = 1;
    const CfgField fields[] = {
        {"name", true, .text = &name},
        {"formerly", .list = &formerly},
        {"genome", .text = &genome},
        {"thumbnail", .text = &thumbnail},
        {"credit", .text = &credit, .maximum = MAX_NOTE_BYTES},
        {"licence", .text = &licence, .maximum = MAX_NOTE_BYTES},
        {"url", .text = &url, .maximum = MAX_NOTE_BYTES},
        {"weight", .real = &weight, RANGE(MIN_WEIGHT, MAX_WEIGHT)},
        {"dwell", .integer = &dwell, RANGE(1, MAX_DWELL)},
        {"clip", .group = &clip},
        {0},
    };
    if (!cfg_read_group(group, fields, error))
        return false;
    Sheep *sheep = flock_add_sheep(flock, name, error);
    if (!sheep)
        return cfg_blame(group, error);
    sheep->weight = weight;
    sheep->dwell = dwell;
    string_set(&sheep->credit, credit);
    string_set(&sheep->licence, licence);
    string_set(&sheep->url, url);
    return read_former_names(formerly, sheep, error) &&
           set_file(group, &sheep->genome, genome, error) &&
           set_file(group, &sheep->thumbnail, thumbnail, error) &&
           read_clip(clip, &sheep->loop, error);
}

static bool find_ends(const config_setting_t *group, const Flock *flock, const char *from,
                      const char *to, Link *link, Error *error)
{
    *link = (Link){flock_find_sheep(flock, from), flock_find_sheep(flock, to)};
    return (link->from >= 0 && link->to >= 0) ||
           cfg_error(group, error, "there is no sheep named \"%s\"", link->from < 0 ? from : to);
}

static bool read_transition(const config_setting_t *group, Flock *flock, Error *error)
{
    const char *from = "", *to = "";
    const config_setting_t *clip = NULL;
    double weight = 1;
    bool pinned = false;
    const CfgField fields[] = {
        {"from", true, .text = &from},
        {"to", true, .text = &to},
        {"weight", .real = &weight, RANGE(MIN_WEIGHT, MAX_WEIGHT)},
        {"pinned", .flag = &pinned},
        {"clip", .group = &clip},
        {0},
    };
    Link link;
    if (!cfg_read_group(group, fields, error) || !find_ends(group, flock, from, to, &link, error))
        return false;
    Transition *transition = flock_add_transition(flock, link.from, link.to, error);
    if (!transition)
        return cfg_blame(group, error);
    transition->weight = weight;
    transition->pinned = pinned;
    return read_clip(clip, &transition->clip, error);
}

static bool read_ban(const config_setting_t *group, Flock *flock, Error *error)
{
    const char *from = "", *to = "";
    const CfgField fields[] = {{"from", true, .text = &from}, {"to", true, .text = &to}, {0}};
    Link link;
    if (!cfg_read_group(group, fields, error) || !find_ends(group, flock, from, to, &link, error))
        return false;
    flock_add_ban(flock, link.from, link.to);
    return true;
}

static bool read_each(const config_setting_t *list, Flock *flock,
                      bool (*read)(const config_setting_t *, Flock *, Error *), Error *error)
{
    for (int i = 0; list && i < config_setting_length(list); i++)
        if (!read(config_setting_get_elem(list, i), flock, error))
            return false;
    return true;
}

static bool read_profile(const config_setting_t *group, Profile *profile, Error *error)
{
    const CfgField fields[] = {
        {"width", true, .integer = &profile->width, RANGE(2, MAX_SIDE)},
        {"height", true, .integer = &profile->height, RANGE(2, MAX_SIDE)},
        {"quality", true, .integer = &profile->quality, RANGE(1, MAX_QUALITY)},
        {"oversample", true, .integer = &profile->oversample, RANGE(1, MAX_OVERSAMPLE)},
        {"frames", true, .integer = &profile->frames, RANGE(1, MAX_FRAMES)},
        {"frame_rate", true, .real = &profile->frame_rate, RANGE(1, 240)},
        {0},
    };
    return cfg_read_group(group, fields, error);
}

static bool read_edition(const config_setting_t *group, Flock *flock, Error *error)
{
    const CfgField fields[] = {
        {"number", true, .integer = &flock->edition, RANGE(1, MAX_SHEEP)},
        {"of", true, .integer = &flock->edition_count, RANGE(1, MAX_SHEEP)},
        {0},
    };
    return !group || cfg_read_group(group, fields, error);
}

static bool read_flock(const config_setting_t *root, Flock *flock, Error *error)
{
    const config_setting_t *profile = NULL, *edition = NULL;
    const config_setting_t *sheep = NULL, *transitions = NULL, *banned = NULL;
    const char *title = "";
    int format;
    const CfgField fields[] = {
        {"format", true, .integer = &format, RANGE(1, MANIFEST_FORMAT)},
        {"title", .text = &title, .maximum = MAX_NOTE_BYTES},
        {"edition", .group = &edition},
        {"profile", true, .group = &profile},
        {"seconds_per_frame", .real = &flock->seconds_per_frame, RANGE(0, 1e9)},
        {"sheep", true, .list = &sheep},
        {"transitions", true, .list = &transitions},
        {"banned", .list = &banned},
        {0},
    };
    if (!cfg_read_group(root, fields, error))
        return false;
    string_set(&flock->title, title);
    return read_edition(edition, flock, error) && read_profile(profile, &flock->profile, error) &&
           read_each(sheep, flock, read_sheep, error) &&
           read_each(transitions, flock, read_transition, error) &&
           read_each(banned, flock, read_ban, error);
}

// Frees `cfg`, which may be NULL.
static Flock *flock_from(Cfg *cfg, const char *folder, Error *error)
{
    Flock *flock = flock_new(folder, (Profile){0});
    if (!cfg || !cfg_check_format(cfg, MANIFEST_FORMAT, error) ||
        !read_flock(cfg_root(cfg), flock, error)) {
        flock_free(flock);
        flock = NULL;
    }
    cfg_free(cfg);
    return flock;
}

Flock *flock_load(const char *folder, Error *error)
{
    char *path = format_string("%s/" MANIFEST_FILE, folder);
    Flock *flock = flock_from(cfg_load(path, MAX_MANIFEST_BYTES, error), folder, error);
    free(path);
    return flock;
}

Flock *flock_parse(const char *text, const char *folder, Error *error)
{
    char *lines = format_string("%s\n", text);
    Flock *flock = flock_from(cfg_parse(lines, MANIFEST_FILE, error), folder, error);
    free(lines);
    return flock;
}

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
    fprintf(out, "format = %d;", MANIFEST_FORMAT);
    print_text(out, "\n", "title", flock->title);
    if (flock->edition)
        fprintf(out, "\nedition = { number = %d; of = %d; };", flock->edition,
                flock->edition_count);
    fprintf(out,
            "\nprofile = { width = %d; height = %d; quality = %d; oversample = %d;\n"
            "            frames = %d; frame_rate = %.15g; };\n",
            profile->width, profile->height, profile->quality, profile->oversample, profile->frames,
            profile->frame_rate);
    if (flock->seconds_per_frame > 0)
        fprintf(out, "seconds_per_frame = %.6f;\n", flock->seconds_per_frame);
    print_each(out, "sheep", flock, flock->sheep_count, print_sheep);
    print_each(out, "transitions", flock, flock->transition_count, print_transition);
    if (flock->ban_count > 0)
        print_each(out, "banned", flock, flock->ban_count, print_ban);
}

Hash flock_hash(const Flock *flock)
{
    TextBuffer buffer;
    flock_print(flock, text_open(&buffer));
    char *text = text_close(&buffer);
    Hash hash = hash_bytes(text, buffer.size);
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
    flock_print(flock, text_open(&text));
    char *path = format_string("%s/" MANIFEST_FILE, flock->folder);
    bool ok = text_save(&text, path, MAX_MANIFEST_BYTES, error);
    free(path);
    return ok;
}
