// SPDX-License-Identifier: GPL-2.0-or-later
// Weight windows, as in particle transport: for each place and each xform, the weight that a point
// should have after taking that xform from there. Low weights mean many points, so they go where
// more samples would do the picture most good. Any windows give the same mean picture.
#pragma once

#include <stdint.h>

enum {
    // A weight is near 2 to the power of a level, which has four bits.
    WEIGHT_LEVELS = 16,
    PLAIN_WEIGHT = 16,              // what a sample of the plain chaos game weighs
    MEAN_WEIGHT = 4 * PLAIN_WEIGHT, // of the points, roughly
    MAX_WINDOW_LEVEL = 10,          // leaves the levels above for strong xforms

    WINDOW_GRID = 128,
    WINDOW_CELLS = WINDOW_GRID * WINDOW_GRID,
    XFORMS_A_WORD = 8,
    MAX_WINDOWED_XFORMS = 4 * XFORMS_A_WORD,
};

// A grid over the whole plane that the orbits move in, before any final xform. A point is scaled
// and shifted, and then drawn in toward the middle, so that the square from -1 to 1 has half of the
// columns and half of the rows.
typedef struct {
    float scale[2], shift[2];
    // Four bits for each xform, the first in the highest.
    uint32_t levels[MAX_WINDOWED_XFORMS / XFORMS_A_WORD][WINDOW_CELLS];
    // Offering every xform to every point would take most of the time. So one that few would take
    // is offered to only every n-th vector of points, with n times the weight.
    int strides[MAX_WINDOWED_XFORMS];
} WeightWindows;
