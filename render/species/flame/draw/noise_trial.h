// SPDX-License-Identifier: GPL-2.0-or-later
// Measures the noise of a way of sampling, from two runs that differ only in their random numbers.
#pragma once

#include "render/species/flame/draw/accumulate.h"
#include "render/species/flame/draw/blocks.h"

typedef struct {
    Tally tally;
    Blocks means; // of the cells, if all the frame's samples were like these
    // Likewise, but from the runs' geometric mean. A rare, heavy sample lifts the plain mean of its
    // block, and would hide much of its own noise.
    Blocks low_means;
    Blocks differences; // between the runs, scaled to the noise of a single sample
} NoiseTrial;

typedef struct {
    const AccumulateJob *job; // for the whole frame
    const TonemapJob *tonemap;
    Blocks so_far; // the histogram's sums; to free
} NoiseMeter;

// For an empty histogram. `fewest` is the number of samples in the smallest trial.
NoiseMeter noise_meter_new(const AccumulateJob *job, const TonemapJob *tonemap, double fewest);

// Runs `half` twice, the second time with the next stream. The samples stay in the histogram. The
// trial must start zeroed, and be freed even on failure.
MUST_CHECK bool noise_trial_run(NoiseTrial *trial, NoiseMeter *meter, AccumulateJob half,
                                Error *error);
void noise_trial_free(NoiseTrial *trial);

// For each block, the visible noise that one more sample would add; to free.
float *noises_of_one_sample(const NoiseMeter *meter, const Blocks *means);

// The variance of a weighted picture over that of a plain one, with the same total weight. It errs
// high where it is unsure, and is not a number if neither shows any noise.
double variance_ratio(const NoiseMeter *meter, const NoiseTrial *weighted, const NoiseTrial *plain);
