// SPDX-License-Identifier: GPL-2.0-or-later
// Sorts samples into the plotter's bins, and empties the bins into their tiles.

#include "render/species/flame/kernel/internal.h"
#include "render/species/flame/kernel_data/memory_layout.h"

enum {
    SORTED_AT_ONCE = 4,
    ADDED_AT_ONCE = 8,
    // So many records cannot take a cell from half full to overflowing.
    BETWEEN_CARRIES = 128,
    LOOK_AHEAD = 32,
};

typedef struct {
    Quad *cells;
    const ColorEntry *entries;
    Quad reached; // every sum that was made, ORed together
} Adder;

INLINE void add_record(Adder *adder, uint32_t record)
{
    Quad amount = v_load_u16x4(adder->entries[record & 0xffff].channels);
    adder->reached |= adder->cells[record >> 16] += amount;
}

// Where to prefetch while a bin is emptied. Memory is fastest read in order, so the tile that comes
// next is fetched from end to end, unless there are too few records to be worth that.
typedef struct {
    const char *next_tile;
    size_t pace; // bytes for each ADDED_AT_ONCE records, or 0 to fetch only the cells needed
} Prefetch;

INLINE void add_records(Adder *adder, const uint32_t *records, int count, Prefetch *prefetch)
{
    int i = 0;
    for (; i + ADDED_AT_ONCE <= count; i += ADDED_AT_ONCE) {
        if (prefetch->pace) {
            __builtin_prefetch(prefetch->next_tile, 0, 2);
            __builtin_prefetch(prefetch->next_tile + prefetch->pace / 2, 0, 2);
            prefetch->next_tile += prefetch->pace;
        } else {
            UNROLLED
            for (int j = 0; j < ADDED_AT_ONCE; j++)
                __builtin_prefetch(&adder->cells[records[i + j + LOOK_AHEAD] >> 16]);
        }
        UNROLLED
        for (int j = 0; j < ADDED_AT_ONCE; j++)
            add_record(adder, records[i + j]);
    }
    for (; i < count; i++)
        add_record(adder, records[i]);
}

static void empty_bin(Plotter *plotter, int tile, int following)
{
    Histogram *histogram = plotter->histogram;
    const uint32_t *records = plotter_bin(plotter, tile), *end = records + plotter->fills[tile];
    const size_t tile_bytes = histogram->tile_size * sizeof(HistogramCell);
    Prefetch prefetch = {(const char *)histogram->cells + following * tile_bytes,
                         tile_bytes * ADDED_AT_ONCE / (plotter->fills[tile] + 1)};
    if (prefetch.pace > 2 * CACHE_LINE)
        prefetch.pace = 0;
    Quad *cells = (Quad *)histogram_lock_tile(histogram, tile);
    for (int count; records < end; records += count) {
        count = end - records < BETWEEN_CARRIES ? (int)(end - records) : BETWEEN_CARRIES;
        Adder adder = {cells, plotter->color_table->entries, {0}};
        add_records(&adder, records, count, &prefetch);
        if ((adder.reached[0] | adder.reached[1] | adder.reached[2] | adder.reached[3]) & SIGN_BIT)
            for (int i = 0; i < count; i++)
                histogram_carry(histogram, tile, (int)(records[i] >> 16));
    }
    histogram_unlock_tile(histogram, tile);
    plotter->fills[tile] = 0;
}

// Goes once round the tiles, from `first` on, emptying every bin that holds `least` records.
static void empty_bins(Plotter *plotter, int first, uint32_t least)
{
    const int tiles = 1 << plotter->histogram->tile_bits;
    int waiting = -1;
    for (int i = 0; i < tiles; i++) {
        int tile = (first + i) % tiles;
        if (plotter->fills[tile] < least)
            continue;
        if (waiting >= 0)
            empty_bin(plotter, waiting, tile);
        waiting = tile;
    }
    if (waiting >= 0)
        empty_bin(plotter, waiting, waiting);
}

// Returns the bins' old fills, ORed together. All the places are found before any is written, or
// each look-up would wait to see that the store before it went elsewhere.
INLINE uint32_t sort_hits(const Plotter *plotter, const Hits *hits, int first, int count)
{
    uint32_t *places[SORTED_AT_ONCE], tiles[SORTED_AT_ONCE], fills = 0;
    UNROLLED
    for (int i = 0; i < count; i++)
        tiles[i] = hits->tiles[first + i];
    UNROLLED
    for (int i = 0; i < count; i++) {
        uint32_t fill = plotter->fills[tiles[i]]++;
        places[i] = plotter_bin(plotter, tiles[i]) + fill;
        fills |= fill;
    }
    UNROLLED
    for (int i = 0; i < count; i++) {
        // There are too many bins for the hardware's prefetcher to follow.
        __builtin_prefetch(places[i] + CACHE_LINE / sizeof **places);
        *places[i] = hits->records[first + i];
    }
    return fills;
}

void EXPORTED(plot)(Plotter *plotter, const Hits *hits)
{
    const Plotter bins = *plotter;
    const int count = hits->count;
    int i = 0;
    for (; i + SORTED_AT_ONCE <= count; i += SORTED_AT_ONCE)
        if (__builtin_expect(sort_hits(&bins, hits, i, SORTED_AT_ONCE) & bins.full, false))
            empty_bins(plotter, (int)hits->tiles[i], bins.full / 2);
    for (; i < count; i++)
        if (sort_hits(&bins, hits, i, 1) & bins.full)
            empty_bins(plotter, (int)hits->tiles[i], bins.full / 2);
}

void EXPORTED(flush)(Plotter *plotter, int first_tile)
{
    empty_bins(plotter, first_tile, 1);
}
