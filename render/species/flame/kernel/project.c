// SPDX-License-Identifier: GPL-2.0-or-later
// Turns the points that are in view into records for the plotter.

#include "render/species/flame/kernel/internal.h"

// Gives each point a hit. If `seen` is given, the lanes that are in view are noted there.
INLINE void make_hits(const PointBatch *batch, Points points, FloatAffine to_cells,
                      const Histogram *histogram, Hits *restrict hits, uint16_t *restrict seen)
{
    const uint32_t width = histogram->width, height = histogram->height;
    const Bits tile_bits = histogram->tile_bits + (Bits){0}, unseen = 1U << tile_bits;
    Bits *tiles = (Bits *)hits->tiles, *records = (Bits *)hits->records;
    for (size_t i = 0, vectors = batch->size / LANES; i < vectors; i++) {
        Point p = affine_apply(to_cells, (Point){points.x[i], points.y[i]});
        Ints shade = ((const Ints *)batch->shades)[i];
        // A lane's top bit is set if it is negative, too large or hidden.
        Ints x = v_to_int(p.x), y = v_to_int(p.y);
        Mask outside = (Ints)p.x | (Ints)p.y | shade |
                       (Ints)((Bits)v_splat((float)width) - 1 - (Bits)p.x) |
                       (Ints)((Bits)v_splat((float)height) - 1 - (Bits)p.y);
        shade += v_to_int(v_clamp(points.color[i] * SHADES, 0, SHADES - 1));
        records[i] = (((Bits)y >> tile_bits) * width + (Bits)x) << 16 | (Bits)shade;
        tiles[i] = (Bits)y & (unseen - 1);
        if (seen)
            seen[i] = v_movemask(outside >= 0);
        else
            tiles[i] = (Bits)v_select(outside < 0, (Floats)unseen, (Floats)tiles[i]);
    }
    hits->count = batch->size;
}

// This is a loop of its own, because its running count would hold up the other.
static void keep_seen(Hits *restrict hits, const uint16_t *restrict seen)
{
    size_t count = 0;
    for (size_t i = 0, vectors = hits->count / LANES; i < vectors; i++) {
        Bits tiles = v_compress(((Bits *)hits->tiles)[i], seen[i]);
        Bits records = v_compress(((Bits *)hits->records)[i], seen[i]);
        memcpy(hits->tiles + count, &tiles, sizeof tiles);
        memcpy(hits->records + count, &records, sizeof records);
        count += __builtin_popcountl(seen[i]);
    }
    hits->count = (int)count;
}

void EXPORTED(project)(PointBatch *batch, const CompiledFlame *compiled, const Plotter *plotter,
                       Hits *restrict hits)
{
    const Points points = EXPORTED(view_points)(batch, compiled);
    // Weeding out a few samples would cost more than sorting them.
    if (plotter->seen > batch->size * 3 / 4) {
        make_hits(batch, points, compiled->to_cells, plotter->histogram, hits, NULL);
        return;
    }
    uint16_t seen[MAX_BATCH / LANES];
    make_hits(batch, points, compiled->to_cells, plotter->histogram, hits, seen);
    keep_seen(hits, seen);
}
