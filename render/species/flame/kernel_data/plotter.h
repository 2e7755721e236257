// SPDX-License-Identifier: GPL-2.0-or-later
// One thread's samples on their way to the histogram. They are sorted into a bin for each tile, and
// a bin is added to its tile only when it is full.
#pragma once

#include "render/species/flame/kernel_data/color_table.h"
#include "render/species/flame/kernel_data/histogram.h"

// A record is a cell's number within its tile, times 2^16, plus the number of a table entry.
typedef struct {
    Histogram *histogram;
    const ColorTable *color_table;
    uint32_t *records;
    uint32_t *fills; // the number of records in each bin
    uint32_t full;   // a power of two; a bin has room for a few more
    uint32_t stride; // from one bin to the next
} Plotter;

// For one of `threads` threads that plot `samples` in all. Keeps a pointer to the table.
MUST_CHECK bool plotter_open(Plotter *plotter, Histogram *histogram, const ColorTable *color_table,
                             double samples, int threads, Error *error);
void plotter_close(Plotter *plotter);

static inline uint32_t *plotter_bin(const Plotter *plotter, size_t tile)
{
    return plotter->records + tile * plotter->stride;
}
