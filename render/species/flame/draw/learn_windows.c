// SPDX-License-Identifier: GPL-2.0-or-later
// A point of weight w adds w^2 * V to the picture's variance. V is the noise of one sample where
// the point is seen, plus, for each xform of chance p, p^2 times the V of the point that comes
// next. For a given number of points, the variance is least when w goes as 1 / sqrt(V).
//
// V is averaged over the studied moves that start in the same cell of the grid and take the same
// xform. The tables here have a slot for each such pair.

#include "render/species/flame/draw/learn_windows.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "render/core/numbers.h"
#include "render/species/flame/draw/study_moves.h"

enum {
    FIRST_MOVES = 100000,
    SAMPLES_A_MOVE = 600, // of the frame's, for each move that is studied
    MAX_MOVES = 3000000,
    MAX_STRIDE = 6,
};

// Nothing is known of a cell that no point was in, but it is rare, so it is taken to matter. It is
// given this share of a plain sample, with this many times the mean noise.
#define PRIOR_WEIGHT 0.1F
#define PRIOR_NOISE 10.0F
// As a share of the mean V. Even a point that seems to lead nowhere is kept now and then.
#define LEAST_VARIANCE 0.01F
// In theory a half. Averaging over cells flattens V, and a little more makes up for that.
#define IMPORTANCE_POWER 0.58F
// The most of the points that are offered an xform that should take it. With more, too many of them
// are too heavy for their windows.
#define MAX_TAKEN 0.4F

// Measured gains are about two thirds of what is foreseen, and weights nearly double a move's cost.
#define MIN_FORESEEN_GAIN 1.9

typedef struct {
    const Study *study;
    int slots;
    float *weights, *noises; // the moves' sums, the second weighted by the first
} Sums;

// The mean over the moves of what is in their slots.
static double mean_of(const Sums *sums, const float *values)
{
    double sum = 0, total = 1e-30;
    for (int slot = 0; slot < sums->slots; slot++) {
        sum += (double)sums->weights[slot] * values[slot];
        total += sums->weights[slot];
    }
    return sum / total;
}

// Each further xform counts for less than the last, by the sum of the squares of the chances.
static int look_ahead(const CompiledFlame *compiled)
{
    double decay = 0;
    for (int xform = 0; xform < compiled->count; xform++)
        decay += pow(compiled_flame_chance(compiled, -1, xform), 2);
    return (int)(1 + 3 / fmax(1 - decay, 0.2));
}

// The part of V that is still to come for a point in each cell. With chaos, that depends on the
// last xform too, and `later` has slots; otherwise it has only cells.
static void sum_later(const CompiledFlame *compiled, const float *restrict variances,
                      float *restrict later)
{
    for (int last = 0; last < (compiled->chaos_cdf ? compiled->count : 1); last++) {
        float *row = later + last * WINDOW_CELLS;
        memset(row, 0, WINDOW_CELLS * sizeof *row);
        for (int xform = 0; xform < compiled->count; xform++) {
            const float chance = compiled_flame_chance(compiled, last, xform);
            if (chance > 0)
                for (int cell = 0; cell < WINDOW_CELLS; cell++)
                    row[cell] += chance * chance * variances[xform * WINDOW_CELLS + cell];
        }
    }
}

// Turns the sums in the slots into means.
static void divide_by_weights(const Sums *sums, float prior_noise, float *restrict values)
{
    const CompiledFlame *compiled = sums->study->compiled;
    for (int xform = 0; xform < compiled->count; xform++, values += WINDOW_CELLS) {
        const float prior = PRIOR_WEIGHT * compiled_flame_chance(compiled, -1, xform) + 1e-20F;
        const float *restrict weights = sums->weights + xform * WINDOW_CELLS;
        for (int cell = 0; cell < WINDOW_CELLS; cell++)
            values[cell] = (values[cell] + prior * prior_noise) / (weights[cell] + prior);
    }
}

// Returns the V in each slot, to free.
static float *find_variances(const Sums *sums)
{
    const Study *study = sums->study;
    const size_t bytes = sums->slots * sizeof(float);
    float *variances = allocate(bytes, 1), *later = allocate(bytes, 1);
    memcpy(variances, sums->noises, bytes);
    divide_by_weights(sums, 0, variances);
    const float prior_noise = PRIOR_NOISE * (float)mean_of(sums, variances);
    const int row_of_xform = study->compiled->chaos_cdf ? -WINDOW_CELLS : 0;
    for (int step = look_ahead(study->compiled); step > 0; step--) {
        sum_later(study->compiled, variances, later);
        memcpy(variances, sums->noises, bytes);
        for (const StudiedMove *move = study->moves; move < study->moves + study->count; move++)
            variances[move->slot] += move->weight * later[(move->slot & row_of_xform) + move->next];
        divide_by_weights(sums, prior_noise, variances);
    }
    free(later);
    return variances;
}

static void set_strides(WeightWindows *windows, const Sums *sums, const float *importances)
{
    const CompiledFlame *compiled = sums->study->compiled;
    double taken[MAX_WINDOWED_XFORMS] = {0}, total = 1e-30;
    for (int slot = 0; slot < sums->slots; slot++)
        taken[slot / WINDOW_CELLS] += sums->weights[slot] * importances[slot];
    for (int xform = 0; xform < compiled->count; xform++)
        total += taken[xform];
    for (int xform = 0; xform < compiled->count; xform++) {
        double share = fmax(taken[xform] / total, compiled_flame_chance(compiled, -1, xform));
        windows->strides[xform] = (int)clamp(MAX_TAKEN / share, 1, MAX_STRIDE);
    }
}

static void set_levels(WeightWindows *windows, const Sums *sums, const float *importances)
{
    // With the root of two, the level is the nearest and not the one below.
    const float scale = (float)(MEAN_WEIGHT * mean_of(sums, importances) * M_SQRT2);
    memset(windows->levels, 0, sizeof windows->levels);
    for (int slot = 0; slot < sums->slots; slot++) {
        int xform = slot / WINDOW_CELLS;
        uint32_t level = min_int(max_int(ilogbf(scale / importances[slot]), 0), MAX_WINDOW_LEVEL);
        windows->levels[xform / XFORMS_A_WORD][slot % WINDOW_CELLS] |=
            level << (28 - xform % XFORMS_A_WORD * 4);
    }
}

// The chance of an xform that only turns or mirrors a point. Orbits come back to the same places
// through those, so that many of their samples are repeats, which weights do nothing for.
static double share_of_symmetry(const CompiledFlame *compiled)
{
    double share = 0;
    for (int i = 0; i < compiled->count; i++) {
        const FloatAffine *map = &compiled->xforms[i].post;
        if (compiled->xforms[i].is_linear && map->x == 0 && map->y == 0 &&
            fabsf(fabsf(map->xx * map->yy - map->xy * map->yx) - 1) < 1e-3F)
            share += compiled_flame_chance(compiled, -1, i);
    }
    return share;
}

// How many plain samples a weighted one should be worth.
static double foreseen_gain(const Sums *sums, const float *importances)
{
    double plain = 0, weighted = 0;
    for (int slot = 0; slot < sums->slots; slot++) {
        plain += sums->noises[slot];
        weighted += sums->noises[slot] / importances[slot];
    }
    double gain = plain / (weighted * mean_of(sums, importances));
    return gain * (1 - 0.6 * pow(share_of_symmetry(sums->study->compiled), 2));
}

// Returns the gain that it foresees, which is not a number if no move was seen.
static double fit_windows(WeightWindows *windows, const Study *study)
{
    Sums sums = {study, .slots = study->compiled->count * WINDOW_CELLS};
    sums.weights = allocate(sums.slots, sizeof *sums.weights);
    sums.noises = allocate(sums.slots, sizeof *sums.noises);
    for (const StudiedMove *move = study->moves; move < study->moves + study->count; move++) {
        sums.weights[move->slot] += move->weight;
        sums.noises[move->slot] += move->weight * move->noise;
    }
    float *importances = find_variances(&sums);
    const float per_mean = (float)(1 / (mean_of(&sums, importances) + 1e-30));
    for (int slot = 0; slot < sums.slots; slot++)
        importances[slot] = powf(importances[slot] * per_mean + LEAST_VARIANCE, IMPORTANCE_POWER);
    set_strides(windows, &sums, importances);
    set_levels(windows, &sums, importances);
    double gain = foreseen_gain(&sums, importances);
    free(importances);
    free(sums.weights);
    free(sums.noises);
    return gain;
}

bool learn_windows(WeightWindows *windows, const AccumulateJob *job, const Blocks *blocks,
                   const float *noises)
{
    Pose pose = pose_new(job->animation);
    CompiledFlame compiled = compiled_flame_new(&pose, job->color_table);
    accumulate_job_compile(job, job->options->phase, &pose, &compiled);
    Study study = {job, &compiled, windows, blocks, .block_noises = noises};
    study_fit_grid(&study, windows);
    study_moves(&study, FIRST_MOVES);
    bool promising = fit_windows(windows, &study) >= MIN_FORESEEN_GAIN;
    if (promising) {
        // Plain points seldom go where the noise is, so look again with weighted ones.
        compiled.windows = windows;
        study_moves(&study, fmin(job->samples / SAMPLES_A_MOVE, MAX_MOVES));
        promising = fit_windows(windows, &study) >= MIN_FORESEEN_GAIN;
    }
    free(study.moves);
    compiled_flame_free(&compiled);
    pose_free(&pose);
    return promising;
}
