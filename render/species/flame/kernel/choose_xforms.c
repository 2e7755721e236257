// SPDX-License-Identifier: GPL-2.0-or-later
// Chooses each point's next xform, by shuffling the points into one run of whole vectors per xform.
//
// The runs' lengths are the weights, rounded at random, and every point is equally likely to land
// in any vector. So each point follows the chaos game exactly. Points that shared a vector are
// sent to different ones, or they would collapse onto one orbit and make the picture noisy.

#include "render/species/flame/kernel/internal.h"

// Shares out `vectors` by the running totals of the probabilities, to give where each xform's run
// ends.
static void allot_vectors(int *ends, const float *cdf, int xforms, int vectors, Random *random)
{
    float offset = (float)random_below(random, 1 << 14) * 0x1p-14F;
    for (int i = 0; i < xforms; i++)
        ends[i] = (int)(cdf[i] * (float)vectors + offset);
}

static void swap_two(uint16_t *slots, int first, int second)
{
    uint16_t held = slots[first];
    slots[first] = slots[second];
    slots[second] = held;
}

// Without the rotation of each row, a second transposition would undo the first.
INLINE void transpose_into(float *to, const float *from, int stride, const int *rotations,
                           const uint16_t *slots)
{
    Floats rows[LANES];
    UNROLLED
    for (int i = 0; i < LANES; i++)
        rows[i] = v_rotate_lanes(((const Floats *)from)[i * stride], rotations[i]);
    v_transpose(rows);
    UNROLLED
    for (int i = 0; i < LANES; i++)
        ((Floats *)to)[slots[i]] = rows[i];
}

// Spreads the points of `count` vectors over as many others, one point at a time.
static void scatter_run(PointBatch *batch, const CompiledFlame *compiled, int first,
                        const uint16_t *slots, int count)
{
    const bool has_more = compiled->has_depth || compiled->has_marks;
    for (int lane = 0; count > 0 && lane < LANES; lane++) {
        int slot = (int)random_below(&batch->random, count);
        for (int i = 0; i < count; i++, slot = slot + 1 < count ? slot + 1 : 0) {
            int from = first * LANES + lane * count + i, to = slots[slot] * LANES + lane;
            batch->shuffled.x[to] = batch->now.x[from];
            batch->shuffled.y[to] = batch->now.y[from];
            batch->shuffled.color[to] = batch->now.color[from];
            if (has_more) {
                batch->shuffled.z[to] = batch->now.z[from];
                batch->shuffled.marks[to] = batch->now.marks[from];
            }
        }
    }
}

// The vectors in a random order, from a random start. The order is listed twice over for that.
static const uint16_t *shuffled_slots(PointBatch *batch, int vectors)
{
    uint16_t *slots = batch->slots;
    for (int i = 0; !batch->has_moved && i < vectors; i++) {
        slots[i] = i;
        swap_two(slots, i, random_below(&batch->random, i + 1));
    }
    if (!batch->has_moved)
        memcpy(slots + vectors, slots, vectors * sizeof *slots);
    return slots + random_below(&batch->random, vectors);
}

static void choose_independently(PointBatch *batch, const CompiledFlame *compiled)
{
    int vectors = batch->size / LANES, blocks = vectors / LANES;
    const uint16_t *slots = shuffled_slots(batch, vectors);
    for (int block = 0; block < blocks; block++, slots += LANES) {
        int rotations[LANES], first = block * LANES;
        Bits bits = v_random_bits((VectorRng *)batch->shuffle_rng) >> 28;
        memcpy(rotations, &bits, sizeof rotations);
        transpose_into(batch->shuffled.x, batch->now.x + first, blocks, rotations, slots);
        transpose_into(batch->shuffled.y, batch->now.y + first, blocks, rotations, slots);
        transpose_into(batch->shuffled.color, batch->now.color + first, blocks, rotations, slots);
        if (compiled->has_depth)
            transpose_into(batch->shuffled.z, batch->now.z + first, blocks, rotations, slots);
        if (compiled->has_marks)
            transpose_into(batch->shuffled.marks, batch->now.marks + first, blocks, rotations,
                           slots);
    }
    scatter_run(batch, compiled, blocks * LANES, slots, vectors % LANES);
    allot_vectors(batch->ends, compiled->cdf, compiled->count, vectors, &batch->random);
}

// The probabilities depend on the last xform, so points mix only with those that shared it.
static void choose_with_chaos(PointBatch *batch, const CompiledFlame *compiled)
{
    int xforms = compiled->count, vectors = batch->size / LANES;
    int ends[MAX_XFORMS], last_ends[MAX_XFORMS];
    uint16_t next[MAX_BATCH / LANES] = {0};
    memcpy(last_ends, batch->ends, xforms * sizeof *ends);
    for (int last = 0, first = 0; last < xforms; first = last_ends[last++]) {
        int count = last_ends[last] - first;
        if (count > 0)
            allot_vectors(ends, compiled->chaos_cdf + last * xforms, xforms, count, &batch->random);
        for (int i = 0, xform = 0; i < count; i++) {
            while (xform + 1 < xforms && i >= ends[xform])
                xform++;
            next[first + i] = xform;
            swap_two(next + first, i, random_below(&batch->random, i + 1));
        }
    }
    // A counting sort turns each vector's next xform into its slot.
    memset(ends, 0, sizeof ends);
    for (int i = 0; i < vectors; i++)
        ends[next[i]]++;
    for (int xform = 0, total = 0; xform < xforms; total += ends[xform++])
        batch->ends[xform] = total;
    for (int i = 0; i < vectors; i++)
        next[i] = batch->ends[next[i]]++;
    for (int last = 0, first = 0; last < xforms; first = last_ends[last++])
        scatter_run(batch, compiled, first, next + first, last_ends[last] - first);
}

void EXPORTED(choose_xforms)(PointBatch *batch, const CompiledFlame *compiled)
{
    if (compiled->chaos_cdf && batch->has_moved)
        choose_with_chaos(batch, compiled);
    else
        choose_independently(batch, compiled);
    batch->has_moved = true;
}
