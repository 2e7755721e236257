// SPDX-License-Identifier: GPL-2.0-or-later
#include "render/species/flame/draw/noise_trial.h"

#include <stdlib.h>

#include "base/memory.h"
#include "render/core/numbers.h"

enum { MAX_BLOCKS = 1 << 17, MIN_SAMPLES_A_BLOCK = 80 };

// How much the colours of a block's samples typically differ, from 0 to 1.
#define COLOR_SPREAD 0.2F

// Noise is judged on blocks about as wide as the pixel filter, if they get samples enough.
NoiseMeter noise_meter_new(const AccumulateJob *job, const TonemapJob *tonemap, double fewest)
{
    double cells = (double)job->histogram->width * job->histogram->height;
    double blocks = fmin(fewest / MIN_SAMPLES_A_BLOCK, MAX_BLOCKS);
    int side = max_int(2 * tonemap->de_kernels->oversample, (int)ceil(sqrt(cells / blocks)));
    return (NoiseMeter){job, tonemap, blocks_new(job->histogram, side)};
}

static void compare_runs(NoiseTrial *trial, const NoiseMeter *meter, const Blocks after[2],
                         const double samples[2])
{
    const double total = samples[0] + samples[1];
    const float to_mean = (float)(meter->job->samples / total / pow(meter->so_far.side, 2));
    const float to_first = (float)sqrt(samples[1] / samples[0] / total);
    const float to_second = (float)sqrt(samples[0] / samples[1] / total);
    // Part of a grey sample keeps an empty block from seeming infinitely sensitive.
    const double sample = meter->job->color_table->unit * total / fmax(trial->tally.moves, 1);
    const Channels prior = (Channels){0.25F, 0.25F, 0.25F, 0.5F} * (float)sample;
    for (int i = 0; i < meter->so_far.count; i++) {
        Channels first = after[0].values[i] - meter->so_far.values[i];
        Channels second = after[1].values[i] - after[0].values[i], both = first + second;
        float evenness = 2 * sqrtf(fabsf(first[3] * second[3])) / (both[3] + 1);
        trial->means.values[i] = (both + prior) * to_mean;
        trial->low_means.values[i] = (both * evenness + 2 * prior) * to_mean;
        trial->differences.values[i] = first * to_first - second * to_second;
    }
}

bool noise_trial_run(NoiseTrial *trial, NoiseMeter *meter, AccumulateJob half, Error *error)
{
    const int side = meter->so_far.side;
    const double progress = half.progress[1] - half.progress[0];
    Blocks after[2] = {0};
    double samples[2] = {0};
    bool ok = true;
    for (int run = 0; ok && run < 2; run++) {
        ok = accumulate(&half, &trial->tally, error);
        samples[run] = fmax(trial->tally.samples - samples[0], 1);
        after[run] = blocks_of(half.histogram, side, half.options->threads);
        half.stream++;
        half.progress[0] += progress;
        half.progress[1] += progress;
    }
    if (ok) {
        trial->means = blocks_new(half.histogram, side);
        trial->low_means = blocks_new(half.histogram, side);
        trial->differences = blocks_new(half.histogram, side);
        compare_runs(trial, meter, after, samples);
    }
    free(meter->so_far.values);
    free(after[0].values);
    meter->so_far = after[1];
    return ok;
}

void noise_trial_free(NoiseTrial *trial)
{
    free(trial->means.values);
    free(trial->low_means.values);
    free(trial->differences.values);
}

// For each block; to free.
static float *visible_noises(const NoiseMeter *meter, const Blocks *means, const Blocks *changes)
{
    float *noises = allocate_aligned(means->count, sizeof *noises);
    meter->job->kernel->visible_noise(meter->tonemap, (const float *)means->values,
                                      (const float *)changes->values, noises, means->count);
    return noises;
}

// A sample changes its block's colour, and also its density.
float *noises_of_one_sample(const NoiseMeter *meter, const Blocks *means)
{
    const float unit = (float)meter->job->color_table->unit;
    Blocks changes = blocks_new(meter->job->histogram, means->side);
    for (int i = 0; i < means->count; i++)
        changes.values[i] = (Channels){1, 1, 1, 0} * (COLOR_SPREAD * unit);
    float *of_color = visible_noises(meter, means, &changes);
    for (int i = 0; i < means->count; i++)
        changes.values[i] = means->values[i] * (unit / means->values[i][3]);
    float *noises = visible_noises(meter, means, &changes);
    for (int i = 0; i < means->count; i++)
        noises[i] += of_color[i];
    free(of_color);
    free(changes.values);
    return noises;
}

// Adds the square of its relative error to `uncertainty`.
static double variance_of(const NoiseMeter *meter, const Blocks *means, const Blocks *differences,
                          double *uncertainty)
{
    float *noises = visible_noises(meter, means, differences);
    double sum = 0, squares = 0;
    for (int i = 0; i < means->count; i++) {
        sum += noises[i];
        squares += (double)noises[i] * noises[i];
    }
    free(noises);
    *uncertainty += squares / (sum * sum);
    return sum;
}

double variance_ratio(const NoiseMeter *meter, const NoiseTrial *weighted, const NoiseTrial *plain)
{
    double uncertainty = 0;
    // The plain trial is too small to know the means.
    double ratio = variance_of(meter, &weighted->low_means, &weighted->differences, &uncertainty) /
                   variance_of(meter, &weighted->means, &plain->differences, &uncertainty);
    return ratio * (1 + 2 * sqrt(uncertainty));
}
