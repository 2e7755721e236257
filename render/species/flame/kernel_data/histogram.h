// SPDX-License-Identifier: GPL-2.0-or-later
// The cells that samples are counted in, shared by all threads.
//
// The whole is far larger than a cache, so it is cut into tiles that each fit in one. A tile holds
// every 2^n-th row, so that a bright region does not make one tile everyone's.
// The sums are whole numbers: they are exact, and the same whichever thread comes first.
#pragma once

#include <pthread.h>
#include <stddef.h>
#include <stdint.h>

#include "base/error.h"

typedef struct {
    uint32_t channels[4];
} HistogramCell;

// What was taken out of a cell before it could overflow.
typedef struct {
    int cell;
    HistogramCell amount;
} Carry;

typedef struct {
    pthread_mutex_t lock;
    Carry *carries;
    int carry_count;
} HistogramTile;

typedef struct {
    int width, height; // the width is a multiple of 16
    int tile_bits;
    int tile_size; // in cells, at most 2^16
    HistogramCell *cells;
    HistogramTile *tiles;
} Histogram;

// The size is in cells; the width is rounded up.
MUST_CHECK bool histogram_open(Histogram *histogram, int width, int height, Error *error);
void histogram_close(Histogram *histogram);
void histogram_clear(Histogram *histogram);

// The tile's cells. Any thread may call; it waits for the lock.
HistogramCell *histogram_lock_tile(Histogram *histogram, int index);
void histogram_unlock_tile(Histogram *histogram, int index);

// Empties a cell of a locked tile into a carry, if any of its channels is half full.
void histogram_carry(Histogram *histogram, int index, int cell);

// A row's true sums are its cells plus its carries; `row` has four numbers for each cell. Only once
// every plotter has been flushed.
const HistogramCell *histogram_row(const Histogram *histogram, int y);
void histogram_add_carries(const Histogram *histogram, int y, float *row);
