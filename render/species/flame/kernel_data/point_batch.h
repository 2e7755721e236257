// SPDX-License-Identifier: GPL-2.0-or-later
// The points that play the chaos game side by side, and the kernel's room to work on them.
#pragma once

#include <stdalign.h>
#include <stdbool.h>

#include "base/random.h"
#include "render/core/limits.h"
#include "render/species/flame/kernel_data/formula_data.h"

enum {
    // A batch starts as a multiple of the widest vector, and is fastest in whole squares of them.
    BATCH_UNIT = 16,
    BATCH_SQUARE = BATCH_UNIT * BATCH_UNIT,
    MAX_BATCH = 2048,
    BATCH_CAPACITY = MAX_BATCH + 80, // so that the arrays do not fall in the same cache sets
};

// `z` and `marks` are kept up only for a pose that has them. The marks are integers, moved as
// floats.
typedef struct {
    alignas(64) float x[BATCH_CAPACITY];
    float y[BATCH_CAPACITY], color[BATCH_CAPACITY], z[BATCH_CAPACITY], marks[BATCH_CAPACITY];
} PointArrays;

typedef struct {
    PointArrays now, shuffled;
    PointArrays input;              // of an xform's main terms
    PointArrays saved;              // from before a term that is fading
    PointArrays viewed;             // on the way through final xforms and the camera
    int32_t shades[BATCH_CAPACITY]; // each point's first table entry, or negative if it is hidden
    float weights[BATCH_CAPACITY];  // as in weight_windows.h
    int32_t levels[BATCH_CAPACITY]; // of the weights, to go in the shades
    // Vector random numbers. Each use has its own, so that a small change to the flame changes
    // the random numbers of few points, and the grain holds still from one frame to the next.
    uint32_t rng[32], shuffle_rng[32], restart_rng[32], view_rng[32];
    Random random;
    int size; // a multiple of the kernel's vector
    bool has_moved;
    // With weight windows the size varies about the first.
    int first_size;
    float total_weight;   // now
    int level_shift;      // added to the windows' levels, to hold the size in bounds
    double steps, losses; // of all its points together, in plain samples
    int64_t moves;        // of single points, whatever their weight, while it was being plotted
    int ends[MAX_XFORMS]; // the vector at which each xform's run of points ends
    uint16_t slots[2 * MAX_BATCH / 4];
} PointBatch;

// Scatters `size` points over the square from -1 to 1, with random colours. `size` is a multiple of
// BATCH_UNIT, up to MAX_BATCH, and the batch must be aligned to 64 bytes.
void point_batch_start(PointBatch *batch, int size, Random random);

// Copies the first `count` points.
void point_arrays_copy(PointArrays *to, const PointArrays *from, int count);
