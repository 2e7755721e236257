// SPDX-License-Identifier: GPL-2.0-or-later
// How fast this machine can plot samples that cost nothing to make: the limit for any flame that
// fills the picture. They fall evenly on a histogram the size of a hifi frame's, from two threads.

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

#include "base/clock.h"
#include "base/log.h"
#include "base/memory.h"
#include "base/random.h"
#include "render/core/workers.h"
#include "render/species/flame/kernel/kernel.h"

enum { SIDE = 2048, THREADS = 2, ROUNDS = 300000, AHEAD = 32 };
static const double SAMPLES = (double)THREADS * ROUNDS * MAX_BATCH;

typedef struct {
    const FlameKernel *kernel;
    Histogram histogram;
    ColorTable color_table;
    Hits pattern; // scrambled anew in each round, which takes next to no time
} Bench;

static void scramble(const Bench *bench, Hits *restrict hits, Random *random)
{
    uint32_t tile = random_below(random, 1 << bench->histogram.tile_bits);
    uint32_t cell = random_below(random, bench->histogram.tile_size);
    for (int i = 0; i < MAX_BATCH; i++) {
        hits->tiles[i] = bench->pattern.tiles[i] ^ tile;
        hits->records[i] = bench->pattern.records[i] ^ cell << 16;
    }
    hits->count = MAX_BATCH;
}

// As other renderers do: straight into four floats, in a histogram for each thread.
static void plot_plainly(void *context, int task, int thread)
{
    (void)thread;
    typedef float Four __attribute__((vector_size(16)));
    const Bench *bench = context;
    const size_t bytes = sizeof(Four) * SIDE * SIDE, tile_size = bench->histogram.tile_size;
    Four *cells = aligned_alloc(2 << 20, bytes);
    if (!cells)
        abort();
    madvise(cells, bytes, MADV_HUGEPAGE);
    explicit_bzero(cells, bytes);
    Random random = random_stream(1, task);
    Hits hits;
    for (int round = 0; round < ROUNDS; round++) {
        scramble(bench, &hits, &random);
        for (int i = 0; i < MAX_BATCH; i++) {
            int later = (i + AHEAD) % MAX_BATCH;
            __builtin_prefetch(&cells[hits.tiles[later] * tile_size + (hits.records[later] >> 16)]);
            cells[hits.tiles[i] * tile_size + (hits.records[i] >> 16)] += 1;
        }
    }
    explicit_bzero(cells, sizeof *cells); // so that the sums count as used
    free(cells);
}

static void plot_by_tile(void *context, int task, int thread)
{
    (void)thread;
    Bench *bench = context;
    Plotter plotter;
    Error error;
    if (!plotter_open(&plotter, &bench->histogram, SAMPLES, THREADS, &error))
        exit(log_failure(&error));
    plotter.color_table = &bench->color_table;
    Random random = random_stream(1, task);
    Hits hits;
    for (int round = 0; round < ROUNDS; round++) {
        scramble(bench, &hits, &random);
        bench->kernel->plot(&plotter, &hits);
    }
    bench->kernel->flush(&plotter, 0);
    plotter_close(&plotter);
}

static double rate_of(WorkerTask *task, Bench *bench)
{
    double start = clock_seconds();
    workers_run(THREADS, THREADS, task, bench, NULL);
    return SAMPLES / (clock_seconds() - start) / 1e6;
}

int main(void)
{
    static ColorEntry palette[SHADES];
    static Bench bench;
    Error error;
    bench.color_table.entries = palette;
    bench.kernel = flame_kernel_choose(&error);
    if (!bench.kernel || !histogram_open(&bench.histogram, SIDE, SIDE, &error))
        return log_failure(&error);
    Random random = {1};
    for (int i = 0; i < MAX_BATCH; i++) {
        bench.pattern.tiles[i] = random_below(&random, 1 << bench.histogram.tile_bits);
        bench.pattern.records[i] = random_below(&random, bench.histogram.tile_size) << 16;
        bench.pattern.records[i] |= random_below(&random, SHADES);
    }
    double plain = rate_of(plot_plainly, &bench), tiled = rate_of(plot_by_tile, &bench);
    printf("straight into the histogram, with prefetch: %.0f M samples/s\n", plain);
    printf("sorted by tile, as Dreams does: %.0f M samples/s, %.2f times that\n", tiled,
           tiled / plain);
    histogram_close(&bench.histogram);
    return 0;
}
