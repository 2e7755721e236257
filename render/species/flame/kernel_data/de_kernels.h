// SPDX-License-Identifier: GPL-2.0-or-later
// Density estimation and the spatial filter, joined into one step.
//
// flam3 blurs each cell over its neighbours, more widely where samples are few, and then filters
// the cells down to pixels. Both steps are linear, so a DE kernel holds their product: the share of
// a cell that each nearby pixel gets. That is several times fewer additions for the same picture.
#pragma once

#include "render/species/flame/genome/attributes.h"

enum {
    EXACT_WIDTHS = 100,    // up to this many samples, each count has a width of its own
    DE_KERNEL_PADDING = 6, // zeros before and after each row of weights
};

typedef struct {
    int left, top; // in pixels, from the one that holds the cell
    int columns, rows;
    float *weights;
} DeKernel;

typedef struct {
    int oversample;
    int reach;  // no DE kernel goes further than this many pixels
    int widths; // of blur, from the widest down
    float curve;
    DeKernel *kernels;         // by the cell's row in its pixel, the width, and the cell's column
    DeKernel *density_kernels; // likewise, or NULL if the density is filtered as the colours are
    float *noise_gains; // for each width, the share of the cells' variance that the pixels keep
} DeKernels;

DeKernels de_kernels_new(const FlameAttributes *attributes);
void de_kernels_free(DeKernels *de_kernels);

static inline const DeKernel *de_kernels_for_row(const DeKernels *de_kernels, int row_in_pixel)
{
    return de_kernels->kernels + (size_t)row_in_pixel * de_kernels->widths * de_kernels->oversample;
}
