// SPDX-License-Identifier: GPL-2.0-or-later
#include "render/species/flame/kernel_data/plotter.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "render/species/flame/kernel_data/memory_layout.h"

enum {
    MIN_BIN = 1 << 8,
    // Larger bins bring each tile into the cache less often, but past this it hardly matters.
    MAX_RECORDS_A_CELL = 5,
    PLOTTER_BYTES = 64 << 20,
    ALL_PLOTTERS_BYTES = 1 << 30,
    // Bins fill at about the same rate. If they were a power of two apart, the lines being written
    // would all compete for a few of the cache's sets. An odd number of lines spreads them over
    // all.
    STAGGER = CACHE_LINE / sizeof(uint32_t) * 7,
};

static size_t plotter_bytes(const Plotter *plotter)
{
    return (sizeof *plotter->records * plotter->stride) << plotter->histogram->tile_bits;
}

bool plotter_open(Plotter *plotter, Histogram *histogram, const ColorTable *color_table,
                  double samples, int threads, Error *error)
{
    const int tiles = 1 << histogram->tile_bits;
    double bytes = fmin(PLOTTER_BYTES, fmin(ALL_PLOTTERS_BYTES, samples / 2) / threads);
    double most = fmin(bytes / sizeof *plotter->records / tiles,
                       MAX_RECORDS_A_CELL * fmax(histogram->tile_size, 4096));
    *plotter = (Plotter){histogram, color_table, .full = MIN_BIN};
    while (2 * plotter->full <= most)
        plotter->full *= 2;
    plotter->stride = plotter->full + STAGGER;
    plotter->records = pages_map(plotter_bytes(plotter), error);
    if (!plotter->records)
        return false;
    plotter->fills = allocate_aligned(tiles, sizeof *plotter->fills);
    return true;
}

void plotter_close(Plotter *plotter)
{
    pages_unmap(plotter->records, plotter_bytes(plotter));
    free(plotter->fills);
}
