// SPDX-License-Identifier: GPL-2.0-or-later
#include <jansson.h>
#include <math.h>

#include "flock/tool/report/report.h"

static json_t *number(double value)
{
    return isfinite(value) ? json_real(value) : json_null();
}

static json_t *by_share_kind(const double values[SHARE_KIND_COUNT])
{
    return json_pack("{so so so so}", "target", number(values[SHARE_TARGET]), "random_walk",
                     number(values[SHARE_RANDOM_WALK]), "sequenced",
                     number(values[SHARE_SEQUENCED]), "played", number(values[SHARE_PLAYED]));
}

// Adds what sheep and transitions have in common.
static json_t *with_figures(json_t *entry, const FlockReport *report, int clip)
{
    double shares[SHARE_KIND_COUNT];
    for (ShareKind kind = 0; kind < SHARE_KIND_COUNT; kind++)
        shares[kind] = report->shares[kind] ? report->shares[kind][clip] : NAN;
    const Repeats *repeats = &report->repeats[clip];
    json_object_update_new(
        entry, json_pack("{ss? so sI s{so so so}}", "clip", flock_clip(report->flock, clip)->file,
                         "share", by_share_kind(shares), "plays", (json_int_t)report->plays[clip],
                         "hours_between_repeats", "shortest", number(repeats->shortest), "mean",
                         number(repeats->mean), "longest", number(repeats->longest)));
    return entry;
}

static json_t *describe_sheep(const FlockReport *report, int position)
{
    const Sheep *sheep = &report->flock->sheep[position];
    const SheepStats *stats = &report->sheep[position];
    json_t *entry =
        json_pack("{ss sf si ss ss ss ss? ss?}", "name", sheep->name, "weight", sheep->weight,
                  "dwell", sheep->dwell, "credit", sheep->credit, "licence", sheep->licence, "url",
                  sheep->url, "genome", sheep->genome, "thumbnail", sheep->thumbnail);
    json_object_update_new(
        entry, json_pack("{si si si sf sI sI}", "exits", stats->exits, "entries", stats->entries,
                         "group", stats->group, "screen_time", stats->screen_time, "votes_up",
                         (json_int_t)stats->votes_up, "votes_down", (json_int_t)stats->votes_down));
    return with_figures(entry, report, position);
}

static json_t *describe_link(const Flock *flock, Link link)
{
    return json_pack("{ss ss}", "from", flock->sheep[link.from].name, "to",
                     flock->sheep[link.to].name);
}

static json_t *describe_transition(const FlockReport *report, int position)
{
    const Flock *flock = report->flock;
    const Transition *transition = &flock->transitions[position];
    json_t *entry = describe_link(flock, (Link){transition->from, transition->to});
    json_object_set_new(entry, "weight", json_real(transition->weight));
    json_object_set_new(entry, "pinned", json_boolean(transition->pinned));
    return with_figures(entry, report, flock->sheep_count + position);
}

static json_t *summarize(const FlockReport *report)
{
    const Flock *flock = report->flock;
    json_t *imbalance = by_share_kind(report->imbalance);
    json_object_del(imbalance, "target");
    json_object_set_new(imbalance, "limit", number(report->least_imbalance));
    json_t *edition =
        flock->edition ? json_pack("{si si}", "number", flock->edition, "of", flock->edition_count)
                       : json_null();
    json_t *render = json_pack("{si sf sb}", "clips", report->clips_to_render, "seconds",
                               report->render_seconds, "measured", report->render_measured);
    return json_pack("{ss so sf sI so so sf si}", "title", flock->title, "edition", edition,
                     "running_seconds", report->running_seconds, "bytes", (json_int_t)report->bytes,
                     "left_to_render", render, "imbalance", imbalance, "dissolves_per_hour",
                     report->dissolves_per_hour, "groups", report->group_count);
}

static json_t *new_list(json_t *object, const char *name)
{
    json_t *list = json_array();
    json_object_set_new(object, name, list);
    return list;
}

json_t *report_json(const FlockReport *report)
{
    const Flock *flock = report->flock;
    json_t *root = summarize(report);
    json_t *dead_ends = new_list(root, "dead_ends"), *sheep = new_list(root, "sheep");
    json_t *transitions = new_list(root, "transitions"), *banned = new_list(root, "banned");
    for (int s = 0; s < flock->sheep_count; s++) {
        json_array_append_new(sheep, describe_sheep(report, s));
        if (report->sheep[s].exits == 0)
            json_array_append_new(dead_ends, json_string(flock->sheep[s].name));
    }
    for (int t = 0; t < flock->transition_count; t++)
        json_array_append_new(transitions, describe_transition(report, t));
    for (int b = 0; b < flock->ban_count; b++)
        json_array_append_new(banned, describe_link(flock, flock->bans[b]));
    return root;
}

json_t *profile_json(const Profile *profile)
{
    return json_pack("{si si si si si sf sf}", "width", profile->width, "height", profile->height,
                     "quality", profile->quality, "oversample", profile->oversample, "frames",
                     profile->frames, "frame_rate", profile->frame_rate, "noise", profile->noise);
}
