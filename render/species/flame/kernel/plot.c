// SPDX-License-Identifier: GPL-2.0-or-later
// Sorts samples into the plotter's bins, and empties the bins into their tiles.

#include "render/species/flame/kernel/internal.h"
#include "render/species/flame/kernel_data/memory_layout.h"

enum {
    SORTED_AT_ONCE = 8,
    ADDED_AT_ONCE = 8,
    // So many records cannot take a cell from half full to overflowing.
    BETWEEN_CARRIES = 128,
    LOOK_AHEAD = 32,
};

// Records, taken apart. That is quicker by the vector than one at a time.
typedef struct {
    alignas(64) uint32_t cells[BETWEEN_CARRIES]; // offsets in bytes
    uint32_t entries[BETWEEN_CARRIES], levels[BETWEEN_CARRIES];
} Unpacked;

// Reads up to a vector too many, which a bin has room for.
INLINE void unpack_records(Unpacked *to, const uint32_t *records, int count, bool is_weighted)
{
    for (int i = 0; i < count; i += LANES) {
        __builtin_prefetch(records + i + 2 * BETWEEN_CARRIES);
        Bits some;
        memcpy(&some, records + i, sizeof some);
        *(Bits *)(to->cells + i) = (some >> 16) * (uint32_t)sizeof(HistogramCell);
        *(Bits *)(to->entries + i) = some % (is_weighted ? 1 << WEIGHTED_ENTRY_BITS : 1 << 16);
        if (is_weighted)
            *(Bits *)(to->levels + i) = (some >> WEIGHTED_ENTRY_BITS) % WEIGHT_LEVELS;
    }
}

// Returns the cell's new sums.
INLINE Quad add_record(char *cells, const ColorEntry *entries, const Unpacked *records, size_t i,
                       bool is_weighted)
{
    // NOLINTNEXTLINE(clang-analyzer-core.*): it does not see what a vector stores
    Quad amount = v_load_u16x4(entries[records->entries[i]].channels);
    if (is_weighted)
        amount = v_shift_quad(amount, records->levels[i]);
    return *(Quad *)(cells + records->cells[i]) += amount;
}

// Where to prefetch while a bin is emptied. Memory is fastest read in order, so the tile that comes
// next is fetched from end to end, unless there are too few records to be worth that.
typedef struct {
    const char *next_tile;
    size_t pace; // bytes for each ADDED_AT_ONCE records, or 0 to fetch only the cells needed
} Prefetch;

// Returns whether any cell is now half full.
INLINE bool add_records(char *cells, const ColorEntry *entries, const uint32_t *records, int count,
                        Prefetch *prefetch, bool is_weighted)
{
    Unpacked unpacked;
    unpack_records(&unpacked, records, count, is_weighted);
    Quad reached = {0};
    size_t i = 0;
    for (; i + ADDED_AT_ONCE <= (size_t)count; i += ADDED_AT_ONCE) {
        if (prefetch->pace) {
            __builtin_prefetch(prefetch->next_tile, 0, 2);
            __builtin_prefetch(prefetch->next_tile + prefetch->pace / 2, 0, 2);
            prefetch->next_tile += prefetch->pace;
        } else {
            UNROLLED
            for (size_t j = 0; j < ADDED_AT_ONCE; j++)
                __builtin_prefetch((Quad *)cells + (records[i + j + LOOK_AHEAD] >> 16));
        }
        UNROLLED
        for (size_t j = 0; j < ADDED_AT_ONCE; j++)
            reached |= add_record(cells, entries, &unpacked, i + j, is_weighted);
    }
    for (; i < (size_t)count; i++)
        reached |= add_record(cells, entries, &unpacked, i, is_weighted);
    return (reached[0] | reached[1] | reached[2] | reached[3]) & SIGN_BIT;
}

static uint32_t bin_fill(const Plotter *plotter, int tile)
{
    return plotter->ends[tile] - plotter_bin_start(plotter, tile);
}

static void empty_bin(Plotter *plotter, int tile, int following)
{
    Histogram *histogram = plotter->histogram;
    const uint32_t *records = plotter->records + plotter_bin_start(plotter, tile),
                   *end = plotter->records + plotter->ends[tile];
    const size_t tile_bytes = histogram->tile_size * sizeof(HistogramCell);
    Prefetch prefetch = {(const char *)histogram->cells + following * tile_bytes,
                         tile_bytes * ADDED_AT_ONCE / (bin_fill(plotter, tile) + 1)};
    if (prefetch.pace > 2 * CACHE_LINE)
        prefetch.pace = 0;
    const ColorEntry *entries = plotter->color_table->entries;
    char *cells = (char *)histogram_lock_tile(histogram, tile);
    for (int count; records < end; records += count) {
        count = end - records < BETWEEN_CARRIES ? (int)(end - records) : BETWEEN_CARRIES;
        bool half_full = plotter->color_table->is_weighted
                             ? add_records(cells, entries, records, count, &prefetch, true)
                             : add_records(cells, entries, records, count, &prefetch, false);
        for (int i = 0; half_full && i < count; i++)
            histogram_carry(histogram, tile, (int)(records[i] >> 16));
    }
    histogram_unlock_tile(histogram, tile);
    plotter->ends[tile] = plotter_bin_start(plotter, tile);
}

// Goes once round the tiles, from `first` on, emptying every bin that holds `least` records.
static void empty_bins(Plotter *plotter, int first, uint32_t least)
{
    const int tiles = 1 << plotter->histogram->tile_bits;
    int waiting = -1;
    for (int i = 0; i < tiles; i++) {
        int tile = (first + i) % tiles;
        if (bin_fill(plotter, tile) < least)
            continue;
        if (waiting >= 0)
            empty_bin(plotter, waiting, tile);
        waiting = tile;
    }
    if (waiting >= 0)
        empty_bin(plotter, waiting, waiting);
}

// All the places are found before any is written, or each look-up would wait to see that the store
// before it went elsewhere.
INLINE void sort_hits(uint32_t *records, uint32_t *ends, const Hits *hits, size_t first, int count)
{
    size_t tiles[SORTED_AT_ONCE];
    uint32_t *places[SORTED_AT_ONCE];
    UNROLLED
    for (int i = 0; i < count; i++)
        tiles[i] = hits->tiles[first + i];
    UNROLLED
    for (int i = 0; i < count; i++)
        places[i] = records + ends[tiles[i]]++;
    UNROLLED
    for (int i = 0; i < count; i++) {
        // There are too many bins for the hardware's prefetcher to follow.
        __builtin_prefetch(places[i] + 4);
        *places[i] = hits->records[first + i];
    }
}

static bool any_bin_full(const Plotter *plotter)
{
    Ints limits = LANE_INDEX * (int)plotter->stride + (int)plotter->full;
    Mask full = {0};
    for (int i = 0; i < (1 << plotter->histogram->tile_bits) / LANES; i++) {
        full |= ((const Ints *)plotter->ends)[i] > limits;
        limits += LANES * (int)plotter->stride;
    }
    return v_any(full);
}

void EXPORTED(plot)(Plotter *plotter, const Hits *hits)
{
    uint32_t *records = plotter->records, *ends = plotter->ends;
    const size_t count = hits->count;
    size_t i = 0;
    for (; i + SORTED_AT_ONCE <= count; i += SORTED_AT_ONCE)
        sort_hits(records, ends, hits, i, SORTED_AT_ONCE);
    for (; i < count; i++)
        sort_hits(records, ends, hits, i, 1);
    const int unseen = 1 << plotter->histogram->tile_bits;
    plotter->seen = (int)(count - bin_fill(plotter, unseen));
    ends[unseen] = plotter_bin_start(plotter, unseen);
    // Starting at a random tile keeps the threads out of each other's way.
    if (count > 0 && any_bin_full(plotter))
        empty_bins(plotter, (int)hits->tiles[0], plotter->full / 2);
}

void EXPORTED(flush)(Plotter *plotter, int first_tile)
{
    empty_bins(plotter, first_tile, 1);
}
