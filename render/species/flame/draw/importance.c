// SPDX-License-Identifier: GPL-2.0-or-later
#include "render/species/flame/draw/importance.h"

#include <stdlib.h>

#include "base/memory.h"
#include "render/species/flame/draw/learn_windows.h"
#include "render/species/flame/draw/noise_trial.h"

enum {
    MIN_SAMPLES = 300000000, // with fewer, the trials take what the weights would save
    // With fewer samples a pixel, single ones show, and are part of how the picture looks.
    MIN_SAMPLES_A_PIXEL = 200,
    MAX_STRENGTH = 4, // of an xform, for its weight to fit the levels
};

// A trial has two streams of random numbers.
enum { ALL_PLAIN, PLAIN_TRIAL, STUDY = PLAIN_TRIAL + 2, WEIGHTED_TRIAL, REST = WEIGHTED_TRIAL + 2 };

// The moves in each half of a trial, as shares of the job's samples.
#define PLAIN_SHARE 0.008
#define WEIGHTED_SHARE 0.04
// The time for a weighted move over that for a plain one. It is not measured as it goes, since the
// same seed must give the same picture.
#define COST_OF_WEIGHTS 1.6

typedef struct {
    NoiseMeter meter;
    NoiseTrial plain, weighted;
} Sampling;

// Orbits that stay with one xform forget their past slowly. Copies of a point stay together, and
// the dust from where orbits began is too rare for the trials to measure.
static bool has_dominant_xform(const Pose *pose)
{
    double total = 0, most = 0;
    for (int i = 0; i < pose->count; i++) {
        total += pose->xforms[i].weight;
        most = fmax(most, pose->xforms[i].weight);
    }
    return most >= 0.85 * total;
}

bool importance_suits(const AccumulateJob *job, const Pose *pose, double pixels)
{
    const char *given = getenv("DREAMS_WEIGHTED_FROM");
    double fewest = given ? strtod(given, NULL) : MIN_SAMPLES;
    return job->samples >= fmax(fewest, MIN_SAMPLES_A_PIXEL * pixels) &&
           !has_dominant_xform(pose) && pose->count <= MAX_WINDOWED_XFORMS &&
           pose_strength(pose) <= MAX_STRENGTH;
}

static AccumulateJob part_of(AccumulateJob job, int stream, double samples, double from, double to)
{
    job.stream = stream;
    job.samples = samples;
    job.progress[0] = from;
    job.progress[1] = to;
    return job;
}

// The weighted samples that will bring the noise down to that of the job's plain ones, or not a
// number.
static double samples_still_needed(const Sampling *sampling)
{
    double ratio = variance_ratio(&sampling->meter, &sampling->weighted, &sampling->plain);
    // The variance of m samples, of which p are plain, goes as (p + ratio * (m - p)) / m^2.
    double wanted = sampling->meter.job->samples, p = sampling->plain.tally.samples;
    double m = wanted / 2 * (ratio + sqrt(ratio * ratio + 4 * (1 - ratio) * p / wanted));
    return m - p - sampling->weighted.tally.samples;
}

static bool go_on_with_weights(Sampling *sampling, const AccumulateJob *weighted, Tally *tally,
                               Error *error)
{
    const AccumulateJob *job = sampling->meter.job;
    const double trial_samples = WEIGHTED_SHARE * job->samples * MEAN_WEIGHT / PLAIN_WEIGHT;
    AccumulateJob part = part_of(*weighted, WEIGHTED_TRIAL, trial_samples, 0.05, 0.15);
    if (!noise_trial_run(&sampling->weighted, &sampling->meter, part, error))
        return false;
    const Tally *tried = &sampling->weighted.tally;
    const double needed = samples_still_needed(sampling);
    tally->samples += tried->samples;
    if (needed <= 0)
        return true;
    part = part_of(part, REST, needed, 0.25, 1);
    if (!(needed * tried->moves / tried->samples * COST_OF_WEIGHTS < job->samples)) {
        // The heavy samples would add more noise than they take away.
        histogram_clear(job->histogram);
        tally->samples = 0;
        part = part_of(*job, ALL_PLAIN, job->samples, 0.25, 1);
    }
    return accumulate(&part, tally, error);
}

static ColorTable weighted_table_of(const AccumulateJob *job)
{
    Pose pose = pose_new(job->animation);
    FramePalette colors;
    animation_pose(job->animation, job->options->phase, &pose);
    animation_palette(job->animation, job->options->phase, &colors);
    ColorTable color_table = color_table_new_weighted(&colors, &pose);
    pose_free(&pose);
    return color_table;
}

static bool go_on(Sampling *sampling, Tally *tally, Error *error)
{
    const AccumulateJob *job = sampling->meter.job;
    const ColorTable color_table = weighted_table_of(job);
    WeightWindows *windows = allocate(1, sizeof *windows);
    float *noises = noises_of_one_sample(&sampling->meter, &sampling->plain.means);
    AccumulateJob weighted = part_of(*job, STUDY, job->samples, 0, 0);
    weighted.color_table = &color_table;
    weighted.windows = windows;
    *tally = sampling->plain.tally;
    AccumulateJob plain = part_of(*job, REST, job->samples - tally->samples, 0.02, 1);
    bool ok = learn_windows(windows, &weighted, &sampling->plain.means, noises)
                  ? go_on_with_weights(sampling, &weighted, tally, error)
                  : accumulate(&plain, tally, error);
    free(noises);
    free(windows);
    free(color_table.entries);
    return ok;
}

bool accumulate_by_importance(const AccumulateJob *job, const TonemapJob *tonemap, Tally *tally,
                              Error *error)
{
    AccumulateJob half = part_of(*job, PLAIN_TRIAL, PLAIN_SHARE * job->samples, 0, 0.01);
    Sampling sampling = {.meter = noise_meter_new(job, tonemap, 2 * half.samples)};
    bool ok = noise_trial_run(&sampling.plain, &sampling.meter, half, error) &&
              go_on(&sampling, tally, error);
    noise_trial_free(&sampling.plain);
    noise_trial_free(&sampling.weighted);
    free(sampling.meter.so_far.values);
    return ok;
}
