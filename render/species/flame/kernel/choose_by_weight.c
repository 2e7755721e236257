// SPDX-License-Identifier: GPL-2.0-or-later
// Chooses the points' next xforms so that their weights fall in the weight windows.
//
// A point of weight w gives an xform of chance p the weight w * p. If that is more than the window
// asks for, a copy of the point takes the xform with that weight. If it is less, a copy takes it
// with the window's weight, but only as often as keeps the mean. So a point may go on through
// several xforms or none. This is splitting and Russian roulette.

#include "render/species/flame/kernel/internal.h"

enum {
    MANTISSA_BITS = 23,
    ONE = 127 << MANTISSA_BITS, // the bits of 1.0F
};

typedef struct {
    alignas(64) int32_t cells[BATCH_CAPACITY];
    uint32_t levels[BATCH_CAPACITY]; // each point's word of them, for the xforms in hand
    // A copy is made whenever a point's chances add up past a whole number, from a random start.
    // That keeps the number of its copies as steady as it can be.
    float owed[BATCH_CAPACITY];
    float weights[BATCH_CAPACITY]; // of the copies, whose other numbers go to `shuffled`
    int ends[MAX_WINDOWED_XFORMS]; // of each xform's copies, in vectors
    size_t count;
} Choice;

// One xform, offered to some of the vectors in a run of points.
typedef struct {
    size_t first, end, stride; // in points
    float share;               // of a point's weight
    int skipped;               // bits of the word of levels that come before its own
    uint32_t lowest;           // the bits of the weight at level 0
} Offer;

INLINE Bits cells_of(const Floats *x, const Floats *y, const WeightWindows *windows)
{
    Point p = {*x * windows->scale[0] + windows->shift[0],
               *y * windows->scale[1] + windows->shift[1]};
    Floats squeeze = (WINDOW_GRID / 2.0F - 0.01F) / (v_max(v_abs(p.x), v_abs(p.y)) + 1);
    Bits column = (Bits)v_to_int(p.x * squeeze + WINDOW_GRID / 2.0F);
    Bits row = (Bits)v_to_int(p.y * squeeze + WINDOW_GRID / 2.0F);
    return (row * WINDOW_GRID + column) % WINDOW_CELLS; // in case they are not numbers
}

void EXPORTED(locate)(const PointBatch *restrict batch, const WeightWindows *restrict windows,
                      int32_t *restrict cells)
{
    for (int i = 0, size = batch->size; i < size; i += LANES)
        *(Bits *)(cells + i) = cells_of((const Floats *)(batch->now.x + i),
                                        (const Floats *)(batch->now.y + i), windows);
}

static void look_up_levels(Choice *choice, const uint32_t *table, size_t size)
{
    for (size_t i = 0; i < size; i += LANES) {
        UNROLLED
        for (size_t lane = 0; lane < LANES; lane++)
            choice->levels[i + lane] = table[choice->cells[i + lane]];
    }
}

INLINE void append(float *to, Floats values, unsigned lanes)
{
    Bits some = v_compress((Bits)values, lanes);
    memcpy(to, &some, sizeof some);
}

// Stops when there are more copies than a batch holds.
INLINE void make_copies(Choice *restrict choice, PointBatch *restrict batch, Offer offer,
                        bool has_more)
{
    const PointArrays *from = &batch->now;
    PointArrays *to = &batch->shuffled;
    const Bits skipped = offer.skipped + (Bits){0};
    size_t count = choice->count;
    for (size_t i = offer.first; i < offer.end && count <= MAX_BATCH; i += offer.stride) {
        Bits window =
            (*(Bits *)(choice->levels + i) << skipped >> 28 << MANTISSA_BITS) + offer.lowest;
        Floats weight = v_load(batch->weights + i) * offer.share;
        Floats owed = v_load(choice->owed + i) + weight * (Floats)(2U * ONE - window);
        *(Floats *)(choice->owed + i) = owed - v_floor(owed);
        const unsigned taken = v_movemask(owed >= 1);
        append(choice->weights + count, v_max(weight, (Floats)window), taken);
        append(to->x + count, v_load(from->x + i), taken);
        append(to->y + count, v_load(from->y + i), taken);
        append(to->color + count, v_load(from->color + i), taken);
        if (has_more) {
            append(to->z + count, v_load(from->z + i), taken);
            append(to->marks + count, v_load(from->marks + i), taken);
        }
        count += __builtin_popcountl(taken);
    }
    choice->count = count;
}

// Fills the last vector with copies of no weight.
static void finish_run(Choice *choice, PointBatch *batch, int xform)
{
    PointArrays *to = &batch->shuffled;
    float *arrays[] = {choice->weights, to->x, to->y, to->color, to->z, to->marks};
    UNROLLED
    for (int i = 0; i < 6; i++)
        memset(arrays[i] + choice->count, 0, sizeof(Floats));
    choice->ends[xform] = (int)(choice->count + LANES - 1) / LANES;
    choice->count = (size_t)choice->ends[xform] * LANES;
}

static void offer_xform(Choice *choice, PointBatch *batch, const CompiledFlame *compiled, int xform,
                        int turn)
{
    const int runs = compiled->chaos_cdf ? compiled->count : 1,
              stride = compiled->windows->strides[xform];
    // Chance would otherwise make the total weight drift.
    const float scale = (float)(MEAN_WEIGHT * batch->first_size) / batch->total_weight;
    Offer offer = {turn % stride * LANES, .stride = stride * LANES,
                   .skipped = xform % XFORMS_A_WORD * 4,
                   .lowest = ONE + batch->level_shift * (1 << MANTISSA_BITS)};
    for (int last = 0; last < runs; last++) {
        offer.end = runs > 1 ? batch->ends[last] * LANES : batch->size;
        if (offer.first >= offer.end)
            continue;
        offer.share = scale * (float)stride * compiled_flame_chance(compiled, last, xform);
        if (offer.share > 0 && (compiled->has_depth || compiled->has_marks))
            make_copies(choice, batch, offer, true);
        else if (offer.share > 0)
            make_copies(choice, batch, offer, false);
        offer.first += (offer.end - offer.first + offer.stride - 1) / offer.stride * offer.stride;
    }
    finish_run(choice, batch, xform);
}

// False if there are more copies than a batch holds.
static bool offer_xforms(Choice *choice, PointBatch *batch, const CompiledFlame *compiled)
{
    // Steps of the golden ratio are as fair as fresh random numbers, and cheaper.
    Bits start = v_random_bits(rng_of(batch->shuffle_rng));
    for (int i = 0, size = batch->size; i < size; i += LANES, start += 0x9e3779b9U)
        *(Floats *)(choice->owed + i) = v_to_float((Ints)(start >> 8)) * 0x1p-24F;
    // Xforms with the same stride start on different vectors, so that all points get their offers.
    const int turn = (int)random_below(&batch->random, 1 << 30);
    choice->count = 0;
    for (int xform = 0; xform < compiled->count && choice->count <= MAX_BATCH; xform++) {
        if (xform % XFORMS_A_WORD == 0)
            look_up_levels(choice, compiled->windows->levels[xform / XFORMS_A_WORD], batch->size);
        offer_xform(choice, batch, compiled, xform, turn + xform);
    }
    return choice->count <= MAX_BATCH;
}

// For plotting, a weight is rounded at random to a power of two, or else to nothing.
static void take_weights(PointBatch *restrict batch, const CompiledFlame *compiled,
                         const Choice *restrict choice)
{
    const uint32_t dither = random_below(&batch->random, 1 << MANTISSA_BITS);
    const float least = (float)dither / (1 << MANTISSA_BITS), most = 1 << (WEIGHT_LEVELS - 1);
    Floats totals = {0};
    for (int xform = 0, i = 0; xform < compiled->count; xform++) {
        const float strength = compiled->color_table->strengths[xform];
        for (const int end = batch->ends[xform] = choice->ends[xform]; i < end; i++) {
            Floats weight = ((Floats *)batch->weights)[i] = v_load(choice->weights + i * LANES);
            Bits level =
                ((Bits)v_clamp(weight * strength, 1, most) + (dither - ONE)) >> MANTISSA_BITS;
            ((Ints *)batch->levels)[i] =
                (Ints)level << WEIGHTED_ENTRY_BITS | (weight * strength <= least);
            totals += weight;
        }
    }
    batch->size = (int)choice->count;
    batch->total_weight = 0;
    for (int lane = 0; lane < LANES; lane++)
        batch->total_weight += totals[lane];
}

void EXPORTED(choose_by_weight)(PointBatch *batch, const CompiledFlame *compiled)
{
    Choice choice;
    EXPORTED(locate)(batch, compiled->windows, choice.cells);
    // Halving the windows' weights makes about twice as many copies.
    while (!offer_xforms(&choice, batch, compiled) || choice.count == 0)
        batch->level_shift += choice.count > 0 ? 1 : -1;
    take_weights(batch, compiled, &choice);
    if (batch->size > 2 * batch->first_size)
        batch->level_shift++;
    else if (batch->size < batch->first_size / 3 && batch->level_shift > -MAX_WINDOW_LEVEL)
        batch->level_shift--;
}
