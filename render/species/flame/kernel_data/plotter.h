// SPDX-License-Identifier: GPL-2.0-or-later
// One thread's samples on their way to the histogram. They are sorted into a bin for each tile, and
// a bin is added to its tile only when it is full.
#pragma once

#include "render/species/flame/kernel_data/color_table.h"
#include "render/species/flame/kernel_data/histogram.h"

// A record is a cell's number within its tile, times 2^16, plus the number of a table entry.
// With a weighted table, the entry has only the low bits, and the level of the weight has the rest.
enum { WEIGHTED_ENTRY_BITS = 12 };

typedef struct {
    Histogram *histogram;
    const ColorTable *color_table; // may change while the bins are empty
    uint32_t *records; // a bin for each tile, and then one for samples that are out of view
    uint32_t *ends;    // where among the records each bin's next goes
    uint32_t full;     // past this many records, a bin has room for only one more batch
    uint32_t stride;   // from one bin to the next
    int seen;          // how many of the latest hits were in view
} Plotter;

// For one of `threads` threads that plot `samples` in all. The caller sets the table.
MUST_CHECK bool plotter_open(Plotter *plotter, Histogram *histogram, double samples, int threads,
                             Error *error);
void plotter_close(Plotter *plotter);

static inline uint32_t plotter_bin_start(const Plotter *plotter, int tile)
{
    return tile * plotter->stride;
}
