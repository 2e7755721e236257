// SPDX-License-Identifier: GPL-2.0-or-later
// The renderer's inner loops. Every other source file in this folder is compiled once for each
// instruction set, and the best that the processor has is picked at run time.
#pragma once

#include "render/species/flame/kernel_data/compiled_flame.h"
#include "render/species/flame/kernel_data/plotter.h"
#include "render/species/flame/kernel_data/point_batch.h"
#include "render/species/flame/kernel_data/tonemap_job.h"

// Samples, ready for the plotter. One that is out of view is left out, or has the tile past the
// last.
typedef struct {
    alignas(64) uint32_t tiles[BATCH_CAPACITY];
    uint32_t records[BATCH_CAPACITY];
    int count;
} Hits;

// Moves the batch until it has made `samples` samples, and plots them unless `plotter` is NULL.
// Returns how many it made, which is a little more, or fewer if most points fly off to infinity.
// A weighted sample counts as its weight in plain ones.
typedef int64_t KernelIterate(PointBatch *batch, const CompiledFlame *compiled, int64_t samples,
                              Plotter *plotter);
// Puts every point of the batch through one xform.
typedef void KernelTransform(PointBatch *batch, const CompiledFlame *compiled, int xform);
// Gives the places in the plane at which the batch's points are seen. Changes their shades.
typedef void KernelView(PointBatch *batch, const CompiledFlame *compiled, float *x, float *y);
// Gives the cells of the windows' grid that the batch's points are in. `cells` is aligned.
typedef void KernelLocate(const PointBatch *batch, const WeightWindows *windows, int32_t *cells);
// Sorts samples into the plotter's bins, and adds those that fill up to the histogram.
typedef void KernelPlot(Plotter *plotter, const Hits *hits);
// Adds what is left in the plotter's bins to the histogram. Threads should start far apart.
typedef void KernelFlush(Plotter *plotter, int first_tile);
// Turns the histogram into some rows of the picture.
typedef void KernelFilterTonemap(const TonemapJob *job, int first_row, int rows);
// For each of `count` blocks of cells, given the four channels of its mean cell and a small random
// change to that mean: the square of the change to its pixels, after the blur. This is up to a
// factor that depends only on the blocks' size. The arrays are aligned, and `count` is a multiple
// of BATCH_UNIT.
typedef void KernelVisibleNoise(const TonemapJob *job, const float *means, const float *changes,
                                float *noises, int count);

typedef struct {
    const char *name;
    KernelIterate *iterate;
    KernelTransform *transform;
    KernelView *view;
    KernelLocate *locate;
    KernelPlot *plot;
    KernelFlush *flush;
    KernelFilterTonemap *filter_tonemap;
    KernelVisibleNoise *visible_noise;
} FlameKernel;

// Those that this processor can run, best first, ending with NULL.
const FlameKernel *const *flame_kernels_available(void);

// The best one, or the one that $DREAMS_KERNEL names.
MUST_CHECK const FlameKernel *flame_kernel_choose(Error *error);
