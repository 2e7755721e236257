// SPDX-License-Identifier: GPL-2.0-or-later
#include "render/species/flame/kernel_data/histogram.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "render/core/numbers.h"
#include "render/species/flame/kernel_data/memory_layout.h"

enum {
    MIN_TILE_BITS = 6,
    // A plotter writes to a line of memory for each tile, and sorts slowly with more than this.
    MAX_FAST_TILE_BITS = 9,
    MIN_TILE_CELLS = 1 << 13,
    MAX_TILE_CELLS = 1 << 16,
};

static int tile_size_of(int width, int height, int bits)
{
    return (((height - 1) >> bits) + 1) * width;
}

// One tile is added to while the next is fetched, and the records stream past both. So a tile gets
// a quarter of the cache.
static int choose_tile_bits(int width, int height)
{
    double cells = fmax((double)second_level_cache() / 4 / sizeof(HistogramCell), MIN_TILE_CELLS);
    int bits = MIN_TILE_BITS;
    while (bits < MAX_FAST_TILE_BITS && tile_size_of(width, height, bits) > cells)
        bits++;
    while (tile_size_of(width, height, bits) > MAX_TILE_CELLS)
        bits++;
    return bits;
}

static size_t histogram_bytes(const Histogram *histogram)
{
    return (sizeof(HistogramCell) * histogram->tile_size) << histogram->tile_bits;
}

bool histogram_open(Histogram *histogram, int width, int height, Error *error)
{
    width = round_up(width, 16);
    int bits = choose_tile_bits(width, height);
    *histogram = (Histogram){width, height, bits, .tile_size = tile_size_of(width, height, bits)};
    histogram->cells = pages_map(histogram_bytes(histogram), error);
    if (!histogram->cells)
        return false;
    histogram->tiles = allocate(1 << bits, sizeof(HistogramTile));
    for (int i = 0; i < 1 << bits; i++)
        histogram->tiles[i] = (HistogramTile){.lock = PTHREAD_MUTEX_INITIALIZER};
    return true;
}

void histogram_close(Histogram *histogram)
{
    for (int i = 0; i < 1 << histogram->tile_bits; i++)
        free(histogram->tiles[i].carries);
    free(histogram->tiles);
    pages_unmap(histogram->cells, histogram_bytes(histogram));
}

void histogram_clear(Histogram *histogram)
{
    memset(histogram->cells, 0, histogram_bytes(histogram));
    for (int i = 0; i < 1 << histogram->tile_bits; i++)
        histogram->tiles[i].carry_count = 0;
}

HistogramCell *histogram_lock_tile(Histogram *histogram, int index)
{
    pthread_mutex_lock(&histogram->tiles[index].lock);
    return histogram->cells + (size_t)index * histogram->tile_size;
}

void histogram_unlock_tile(Histogram *histogram, int index)
{
    pthread_mutex_unlock(&histogram->tiles[index].lock);
}

void histogram_carry(Histogram *histogram, int index, int cell)
{
    HistogramTile *tile = &histogram->tiles[index];
    HistogramCell *sums = histogram->cells + (size_t)index * histogram->tile_size + cell;
    if ((sums->channels[0] | sums->channels[1] | sums->channels[2] | sums->channels[3]) <=
        INT32_MAX)
        return;
    tile->carries = reallocate(tile->carries, tile->carry_count + 1, sizeof(Carry));
    tile->carries[tile->carry_count++] = (Carry){cell, *sums};
    *sums = (HistogramCell){0};
}

static int tile_of_row(const Histogram *histogram, int y)
{
    return y & ((1 << histogram->tile_bits) - 1);
}

static int start_of_row(const Histogram *histogram, int y)
{
    return (y >> histogram->tile_bits) * histogram->width;
}

const HistogramCell *histogram_row(const Histogram *histogram, int y)
{
    return histogram->cells + (size_t)tile_of_row(histogram, y) * histogram->tile_size +
           start_of_row(histogram, y);
}

void histogram_add_carries(const Histogram *histogram, int y, float *row)
{
    const HistogramTile *tile = &histogram->tiles[tile_of_row(histogram, y)];
    const HistogramCell *cells = histogram_row(histogram, y);
    uint64_t *totals = NULL;
    for (int i = 0; i < tile->carry_count; i++) {
        int x = tile->carries[i].cell - start_of_row(histogram, y);
        if (x < 0 || x >= histogram->width)
            continue;
        // Summed exactly, since when the carries were taken depends on the threads' timing.
        totals = totals ? totals : allocate(4 * histogram->width, sizeof *totals);
        for (int c = 0; c < 4; c++) {
            totals[4 * x + c] += tile->carries[i].amount.channels[c];
            row[4 * x + c] = (float)(totals[4 * x + c] + cells[x].channels[c]);
        }
    }
    free(totals);
}
