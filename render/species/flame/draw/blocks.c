// SPDX-License-Identifier: GPL-2.0-or-later
#include "render/species/flame/draw/blocks.h"

#include <stdlib.h>

#include "base/memory.h"
#include "render/core/numbers.h"
#include "render/core/workers.h"
#include "render/species/flame/kernel_data/point_batch.h"

typedef int32_t Counts __attribute__((vector_size(16), may_alias)); // a cell is never half full

typedef struct {
    const Histogram *histogram;
    Blocks blocks;
} Work;

Blocks blocks_new(const Histogram *histogram, int side)
{
    Blocks blocks = {side, (histogram->width - 1) / side + 1,
                     .rows = (histogram->height - 1) / side + 1};
    blocks.count = round_up(blocks.columns * blocks.rows, BATCH_UNIT);
    blocks.values = allocate_aligned(blocks.count, sizeof *blocks.values);
    return blocks;
}

static void sum_row_of_blocks(void *context, int row, int thread)
{
    (void)thread;
    const Work *work = context;
    const int side = work->blocks.side, width = work->histogram->width;
    Channels *cells = allocate_aligned(2 * (size_t)width, sizeof *cells), *columns = cells + width;
    for (int y = row * side; y < min_int((row + 1) * side, work->histogram->height); y++) {
        const Counts *counts = (const Counts *)histogram_row(work->histogram, y);
        for (int x = 0; x < width; x++)
            cells[x] = __builtin_convertvector(counts[x], Channels);
        histogram_add_carries(work->histogram, y, (float *)cells);
        for (int x = 0; x < width; x++)
            columns[x] += cells[x];
    }
    Channels *sums = work->blocks.values + (size_t)row * work->blocks.columns;
    for (int left = 0; left < width; left += side, sums++)
        for (int x = left; x < min_int(left + side, width); x++)
            *sums += columns[x];
    free(cells);
}

Blocks blocks_of(const Histogram *histogram, int side, int threads)
{
    Work work = {histogram, blocks_new(histogram, side)};
    workers_run(threads, work.blocks.rows, sum_row_of_blocks, &work, NULL);
    return work.blocks;
}
