// SPDX-License-Identifier: GPL-2.0-or-later
// How much a change to the histogram would show, by the real tone curve.

#include "render/species/flame/kernel/cell_light.h"
#include "render/species/flame/kernel/internal.h"
#include "render/species/flame/kernel/tone.h"

// The slope is taken over this share of a cell's density.
#define NUDGE 0.03F

INLINE void load_channels(Floats channels[4], const float *cells)
{
    memcpy(channels, cells, 4 * sizeof *channels);
    v_deinterleave(channels, 4);
}

INLINE void cells_to_colors(const TonemapJob *job, Floats channels[4])
{
    Floats scale = light_of(job, channels[3]) / channels[3];
    for (int c = 0; c < 4; c++)
        channels[c] *= scale;
    tone_map(&job->tone, channels, v_splat(0.5F), 0.5F);
}

void EXPORTED(visible_noise)(const TonemapJob *job, const float *means, const float *changes,
                             float *noises, int count)
{
    const int window = job->de_kernels->oversample / 2 * 2 + 1;
    for (int i = 0; i < count; i += LANES) {
        Floats before[4], change[4], after[4], largest = {0}, noise = {0};
        load_channels(before, means + 4 * i);
        load_channels(change, changes + 4 * i);
        Ints width = de_width_of(job, before[3] * (float)(window * window));
        for (int c = 0; c < 4; c++)
            largest = v_max(largest, v_abs(change[c]));
        Floats nudges = v_max(largest / (NUDGE * before[3]), v_splat(1e-10F));
        for (int c = 0; c < 4; c++)
            after[c] = before[c] + change[c] / nudges;
        cells_to_colors(job, before);
        cells_to_colors(job, after);
        for (int c = 0; c < 3; c++)
            noise += (after[c] - before[c]) * (after[c] - before[c]);
        *(Floats *)(noises + i) =
            noise * nudges * nudges * v_gather(job->de_kernels->noise_gains, width);
    }
}
