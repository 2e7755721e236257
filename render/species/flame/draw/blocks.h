// SPDX-License-Identifier: GPL-2.0-or-later
// A coarse copy of the histogram, in square blocks of cells.
#pragma once

#include "render/species/flame/kernel_data/histogram.h"

typedef float Channels __attribute__((vector_size(16), may_alias)); // as in a cell

typedef struct {
    int side; // in cells
    int columns, rows;
    int count;        // of blocks, with empty ones added to fill the kernel's last vector
    Channels *values; // row by row; to free
} Blocks;

// All zero.
Blocks blocks_new(const Histogram *histogram, int side);
// The sums of the cells.
Blocks blocks_of(const Histogram *histogram, int side, int threads);
