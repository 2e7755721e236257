// SPDX-License-Identifier: GPL-2.0-or-later
#include "flock/core/manifest.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/config/cfg.h"
#include "base/memory.h"
#include "base/text.h"
#include "base/text_buffer.h"
#include "flock/core/format_1.h"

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
    FILE *out = text_buffer_open(&names);
    bool ok = true;
    for (int i = 0; ok && list && i < config_setting_length(list); i++) {
        const char *name = cfg_text(config_setting_get_elem(list, i));
        if (name && text_is_utf8(name))
            fprintf(out, "%s\n", name);
        else
            ok = cfg_error(list, error, "formerly must be a list of names in double quotes");
    }
    free(sheep->formerly);
    sheep->formerly = text_buffer_close(&names);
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
        {"credit", .text = &credit, .maximum = MAX_TEXT_FIELD_BYTES},
        {"licence", .text = &licence, .alias = "license", .maximum = MAX_TEXT_FIELD_BYTES},
        {"url", .text = &url, .maximum = MAX_TEXT_FIELD_BYTES},
        {"weight", .real = &weight, .units = "%|x", RANGE(MIN_WEIGHT, MAX_WEIGHT)},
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
        {"weight", .real = &weight, .units = "%|x", RANGE(MIN_WEIGHT, MAX_WEIGHT)},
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
    double noise = 0;
    const CfgField fields[] = {
        {"width", true, .integer = &profile->width, RANGE(2, MAX_SIDE)},
        {"height", true, .integer = &profile->height, RANGE(2, MAX_SIDE)},
        {"quality", true, .integer = &profile->quality, RANGE(1, MAX_QUALITY)},
        {"noise", .real = &noise, RANGE(0, MAX_NOISE)},
        {"oversample", true, .integer = &profile->oversample, RANGE(1, MAX_OVERSAMPLE)},
        {"frames", true, .integer = &profile->frames, RANGE(1, MAX_FRAMES)},
        {"frame_rate", true, .real = &profile->frame_rate, .units = "fps|hz",
         RANGE(1, MAX_FRAME_RATE)},
        {0},
    };
    return cfg_read_group(group, fields, error) &&
           (profile_set_noise(profile, noise, error) || cfg_blame(group, error));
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
        {"title", .text = &title, .maximum = MAX_TEXT_FIELD_BYTES},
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
    if (!read_edition(edition, flock, error) || !read_profile(profile, &flock->profile, error))
        return false;
    format_1_unpack(flock);
    return read_each(sheep, flock, read_sheep, error) &&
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

bool flock_exists(const char *folder)
{
    char *path = format_string("%s/" MANIFEST_FILE, folder);
    bool exists = access(path, F_OK) == 0;
    free(path);
    return exists;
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
