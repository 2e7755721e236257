// SPDX-License-Identifier: GPL-2.0-or-later
#include "render/species/flame/kernel_data/plotter.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "render/species/flame/kernel_data/memory_layout.h"
#include "render/species/flame/kernel_data/point_batch.h"

enum {
    MIN_BIN = 1 << 8,
    MAX_RECORDS_A_CELL = 5, // in a bin; more gain next to nothing
    PLOTTER_BYTES = 64 << 20,
    ALL_PLOTTERS_BYTES = 1 << 30,
    // Bins fill at about the same rate. If they were a power of two apart, the lines being written
    // would all compete for a few of the cache's sets. An odd number of lines spreads them over
    // all.
    STAGGER = CACHE_LINE / sizeof(uint32_t) * 7,
};

static size_t plotter_bytes(const Plotter *plotter)
{
    return sizeof *plotter->records * plotter->stride * ((1 << plotter->histogram->tile_bits) + 1);
}

bool plotter_open(Plotter *plotter, Histogram *histogram, double samples, int threads, Error *error)
{
    const int tiles = 1 << histogram->tile_bits;
    // Larger bins take longer to map, and smaller ones go through the histogram more often. This
    // size balances the two.
    double best = sqrt((double)sizeof(HistogramCell) * tiles * histogram->tile_size *
                       sizeof *plotter->records * samples / threads);
    double bytes = fmin(best, fmin(PLOTTER_BYTES, (double)ALL_PLOTTERS_BYTES / threads));
    double most = fmin(bytes / sizeof *plotter->records / tiles,
                       MAX_RECORDS_A_CELL * fmax(histogram->tile_size, 4096));
    *plotter = (Plotter){histogram, .full = MIN_BIN};
    while (2 * plotter->full <= most)
        plotter->full *= 2;
    plotter->stride = plotter->full + MAX_BATCH + STAGGER;
    plotter->records = pages_map(plotter_bytes(plotter), error);
    if (!plotter->records)
        return false;
    plotter->ends = allocate_aligned(tiles + 1, sizeof *plotter->ends);
    for (int tile = 0; tile <= tiles; tile++)
        plotter->ends[tile] = plotter_bin_start(plotter, tile);
    return true;
}

void plotter_close(Plotter *plotter)
{
    pages_unmap(plotter->records, plotter_bytes(plotter));
    free(plotter->ends);
}
