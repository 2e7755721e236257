// SPDX-License-Identifier: GPL-2.0-or-later
#include "flock/tool/report/report.h"

#include <math.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/memory.h"
#include "flock/tool/edit/edit.h"
#include "flock/tool/store/clip_name.h"
#include "flock/tool/tuning/balance.h"

// A rule of thumb for one core, from the measurements in docs/guide/farm.md.
static const double SECONDS_PER_SAMPLE = 3.2e-9, SECONDS_PER_PIXEL = 1e-7;
// What a flame usually needs for noise of one level. Half the noise takes four times the samples.
static const double QUALITY_FOR_ONE_LEVEL = 12000;
// The simulation makes this many moves for each clip, unless that means weighing too many exits.
static const double MOVES_PER_CLIP = 100, MAX_EXITS_SCORED = 1e8;

static double clip_seconds(const Flock *flock, int clip)
{
    const Clip *stored = flock_clip(flock, clip);
    int frames = stored->file ? stored->frames : flock->profile.frames;
    return stored->file || flock_can_render(flock, clip) ? frames / flock->profile.frame_rate : 0;
}

static double usual_quality(const Profile *profile)
{
    if (profile->noise <= 0)
        return profile->quality;
    // Flames differ widely, so one that needs more than the ceiling stands beside one that needs
    // far fewer. This approaches the lesser of the two figures gradually.
    double needed = QUALITY_FOR_ONE_LEVEL / pow(profile->noise, 2);
    return 1 / (1 / needed + 1.0 / profile->quality);
}

static void count_costs(FlockReport *report)
{
    const Flock *flock = report->flock;
    const Profile *profile = &flock->profile;
    Hash *genomes = genome_hashes(flock);
    HashIndex counted = {0};
    for (int clip = 0; clip < flock_clip_count(flock); clip++) {
        const Clip *stored = flock_clip(flock, clip);
        report->running_seconds += clip_seconds(flock, clip);
        report->clips_to_render += needs_render(flock, genomes, clip);
        if (stored->file && hash_index_get(&counted, key_of_text(stored->file)) < 0) {
            hash_index_put(&counted, key_of_text(stored->file), clip);
            report->bytes += stored->bytes;
        }
    }
    double guess = (double)profile->width * profile->height *
                   (usual_quality(profile) * SECONDS_PER_SAMPLE + SECONDS_PER_PIXEL) /
                   (double)sysconf(_SC_NPROCESSORS_ONLN);
    report->render_measured = flock->seconds_per_frame > 0;
    report->seconds_per_clip =
        (report->render_measured ? flock->seconds_per_frame : guess) * profile->frames;
    report->render_seconds = report->seconds_per_clip * report->clips_to_render;
    hash_index_free(&counted);
    free(genomes);
}

static void describe_graph(FlockReport *report)
{
    const Flock *flock = report->flock;
    Graph graph = graph_of_flock(flock);
    Components components = graph_components(&graph);
    int largest = components_largest(&components, flock->sheep_count);
    for (int s = 0; s < flock->sheep_count; s++) {
        int component = components.of[s];
        report->sheep[s].group = component == largest ? 0 : component + (component < largest);
    }
    for (int t = 0; t < flock->transition_count; t++) {
        report->sheep[flock->transitions[t].from].exits++;
        report->sheep[flock->transitions[t].to].entries++;
    }
    report->group_count = components.count;
    components_free(&components);
    graph_free(&graph);
}

typedef struct {
    double now;             // seconds
    double *first, *latest; // when each clip was shown
} Timeline;

static void show(FlockReport *report, Timeline *timeline, int clip, int times)
{
    Repeats *repeats = &report->repeats[clip];
    double earlier = report->shares[SHARE_SEQUENCED][clip]++;
    if (earlier == 0) {
        timeline->first[clip] = timeline->now;
    } else {
        double hours = (timeline->now - timeline->latest[clip]) / 3600;
        repeats->shortest = fmin(repeats->shortest, hours);
        repeats->longest = fmax(repeats->longest, hours);
        repeats->mean = (timeline->now - timeline->first[clip]) / 3600 / earlier;
    }
    timeline->latest[clip] = timeline->now;
    double seconds = times * clip_seconds(report->flock, clip);
    timeline->now += seconds;
    Link ends = flock_clip_ends(report->flock, clip);
    report->sheep[ends.from].screen_time += seconds / 2;
    report->sheep[ends.to].screen_time += seconds / 2;
}

static int moves_to_simulate(const Plan *plan)
{
    double exits_per_move = 0;
    for (int arc = 0; arc < plan->graph.arc_count; arc++)
        exits_per_move +=
            plan->share[arc] * graph_exit_count(&plan->graph, plan->graph.arcs[arc].from);
    return (int)fmin(MOVES_PER_CLIP * (flock_clip_count(plan->flock) + 1000),
                     MAX_EXITS_SCORED / fmax(1, exits_per_move));
}

static void simulate(FlockReport *report)
{
    const Flock *flock = report->flock;
    int count = flock_clip_count(flock), dissolves = 0;
    Plan *plan = plan_make_complete(flock);
    double *planned = planned_shares(plan);
    report->least_imbalance = imbalance(flock, planned);
    int moves = moves_to_simulate(plan);
    Sequencer *sequencer = sequencer_new(plan, 1);
    Timeline timeline = {0, allocate(count, sizeof(double)), allocate(count, sizeof(double))};
    for (int clip = 0; clip < count; clip++)
        report->repeats[clip] = (Repeats){NAN, NAN, NAN};
    SequenceStep step;
    for (int move = 0; move < moves && simulate_move(sequencer, &step); move++) {
        dissolves += step.dissolve && move > 0;
        if (step.transition >= 0)
            show(report, &timeline, step.clip, 1);
        show(report, &timeline, step.sheep, flock->sheep[step.sheep].dwell);
    }
    shares_from_counts(flock, report->shares[SHARE_SEQUENCED]);
    for (int s = 0; s < flock->sheep_count && timeline.now > 0; s++)
        report->sheep[s].screen_time /= timeline.now;
    report->dissolves_per_hour = dissolves ? dissolves * 3600.0 / timeline.now : 0;
    sequencer_free(sequencer);
    free(timeline.first);
    free(timeline.latest);
    free(planned);
}

// For each of the history's records, the sheep that has that name or used to; or -1.
static int *match_records(const Flock *flock, const History *history)
{
    HashIndex names = index_all_names(flock);
    int *sheep = allocate(history->sheep_count, sizeof *sheep);
    for (int r = 0; r < history->sheep_count; r++)
        sheep[r] = hash_index_get(&names, key_of_text(history->sheep[r].name));
    hash_index_free(&names);
    return sheep;
}

static void add_up(int64_t *total, int64_t count)
{
    *total = count > INT64_MAX - *total ? INT64_MAX : *total + count;
}

static void read_history(FlockReport *report, const History *history)
{
    const Flock *flock = report->flock;
    int *sheep = match_records(flock, history);
    bool played = false;
    for (int r = 0; r < history->sheep_count; r++) {
        if (sheep[r] < 0)
            continue;
        add_up(&report->plays[sheep[r]], history->sheep[r].plays);
        add_up(&report->sheep[sheep[r]].votes_up, history->sheep[r].votes_up);
        add_up(&report->sheep[sheep[r]].votes_down, history->sheep[r].votes_down);
        played = played || history->sheep[r].plays > 0;
    }
    for (int r = 0; r < history->transition_count; r++) {
        const TransitionRecord *record = &history->transitions[r];
        int transition = flock_find_transition(flock, sheep[record->from], sheep[record->to]);
        if (transition >= 0)
            add_up(&report->plays[flock->sheep_count + transition], record->plays);
    }
    free(sheep);
    if (!played)
        return;
    report->shares[SHARE_PLAYED] = allocate(flock_clip_count(flock), sizeof(double));
    for (int clip = 0; clip < flock_clip_count(flock); clip++)
        report->shares[SHARE_PLAYED][clip] = (double)report->plays[clip];
    shares_from_counts(flock, report->shares[SHARE_PLAYED]);
}

FlockReport report_make(const Flock *flock, const History *history)
{
    int count = flock_clip_count(flock);
    FlockReport report = {.flock = flock,
                          .shares = {[SHARE_TARGET] = target_shares(flock),
                                     [SHARE_RANDOM_WALK] = random_walk_shares(flock),
                                     [SHARE_SEQUENCED] = allocate(count, sizeof(double))},
                          .plays = allocate(count, sizeof(int64_t)),
                          .repeats = allocate(count, sizeof(Repeats)),
                          .sheep = allocate(flock->sheep_count, sizeof(SheepStats))};
    count_costs(&report);
    describe_graph(&report);
    simulate(&report);
    read_history(&report, history);
    for (ShareKind kind = 0; kind < SHARE_KIND_COUNT; kind++)
        report.imbalance[kind] = report.shares[kind] ? imbalance(flock, report.shares[kind]) : NAN;
    return report;
}

void report_free(FlockReport *report)
{
    for (ShareKind kind = 0; kind < SHARE_KIND_COUNT; kind++)
        free(report->shares[kind]);
    free(report->plays);
    free(report->repeats);
    free(report->sheep);
}
