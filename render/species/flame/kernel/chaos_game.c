// SPDX-License-Identifier: GPL-2.0-or-later
// The chaos game, by the rules of flam3 (Scott Draves and Erik Reckase): moves a batch of points
// through the xforms.

#include "render/species/flame/kernel/internal.h"

// flam3 gives up on a point that is far away, and other editors only when it overflows. Such a
// point is brought near enough to be squared in single precision.
INLINE Mask find_overflows(Point *p)
{
    Floats size = v_max(v_abs(p->x), v_abs(p->y));
    Mask lost = ~((v_abs(p->x) < 1e37F) & (v_abs(p->y) < 1e37F));
    *p = point_scale(*p, FAR_LIMIT / v_max(size, v_splat(FAR_LIMIT)));
    return lost;
}

// In plain samples.
static float weight_of_lost(const float *weights, Mask lost)
{
    float weight = 0;
    for (int lane = 0; lane < LANES; lane++)
        weight += lost[lane] ? weights[lane] : 0;
    return weight / PLAIN_WEIGHT;
}

// Restarts the points of a run that have flown off, and returns how many samples were lost.
static float restart_lost(PointBatch *batch, const CompiledFlame *compiled, int first, int count)
{
    const Points to = points_from(&batch->now, 0);
    float samples = 0;
    for (int i = first; i < first + count; i++) {
        Point p = {to.x[i], to.y[i]};
        Mask lost = is_bad_value(p);
        if (!v_any(lost))
            continue;
        if (compiled->overflow_period > 0)
            lost = find_overflows(&p);
        p = restarted(batch, p, lost);
        to.x[i] = p.x;
        to.y[i] = p.y;
        ((Ints *)batch->shades)[i] |= lost;
        samples += weight_of_lost(batch->weights + i * LANES, lost);
    }
    return samples;
}

// Moves a run of the shuffled points by one xform, and returns how many samples were lost.
static float advance(PointBatch *batch, const CompiledFlame *compiled, int index, int first,
                     int count)
{
    const CompiledXform *xform = &compiled->xforms[index];
    const Move move = {
        batch, &batch->shuffled, &batch->now, first, count, &compiled->color_table->palette};
    const Points sums = EXPORTED(apply_terms)(&move, xform), to = points_from(&batch->now, first);
    const FloatAffine post = remaining_map(xform);
    const Ints shade = (xform->visibility < 0 ? HIDDEN : xform->visibility * SHADES) + (Ints){0};
    const Ints *levels = (const Ints *)batch->levels + first;
    Ints *shades = (Ints *)batch->shades + first;
    Point squares = {0}; // enough to show that none is lost
    for (int i = 0; i < count; i++) {
        Point p = affine_apply(post, (Point){sums.x[i], sums.y[i]});
        squares = (Point){squares.x + p.x * p.x, squares.y + p.y * p.y};
        shades[i] = shade | levels[i];
        to.x[i] = p.x;
        to.y[i] = p.y;
    }
    bool all_near = !v_any(~(squares.x + squares.y < BAD_VALUE_LIMIT * BAD_VALUE_LIMIT / 2));
    return all_near ? 0 : restart_lost(batch, compiled, first, count);
}

// The further samples that `lost` points count as. flam3 tries them again. An editor that looks for
// them only every so many steps goes on with them unseen, and may lose the new ones as they settle.
static double cost_of_losses(PointBatch *batch, const CompiledFlame *compiled, double lost)
{
    const double period = compiled->overflow_period, settling = 0.042 * period;
    if (period < 1)
        return -lost;
    batch->steps += batch->total_weight / PLAIN_WEIGHT;
    batch->losses += lost;
    if (lost == 0)
        return 0;
    double rate = fmin(batch->losses / batch->steps, 0.1);
    double settles = exp(-rate * settling), lasts = exp(-rate * period);
    double starts_alive = settles / (1 - (1 - settles) * lasts);
    double alive = starts_alive * (1 - lasts) / (rate * period);
    double unseen_steps = (1 / alive - 1) / rate;
    return round(lost * unseen_steps / (1 + unseen_steps * compiled->fresh_starts));
}

int64_t EXPORTED(iterate)(PointBatch *batch, const CompiledFlame *compiled, int64_t samples,
                          Plotter *plotter)
{
    Hits hits;
    double made = 0, tried = 0;
    // Like flam3, try each sample five times at most.
    while (made < (double)samples && tried < 5 * (double)samples) {
        if (compiled->windows)
            EXPORTED(choose_by_weight)(batch, compiled);
        else
            EXPORTED(choose_xforms)(batch, compiled);
        double taken = batch->total_weight / PLAIN_WEIGHT, lost = 0;
        for (int xform = 0, first = 0; xform < compiled->count; first = batch->ends[xform++])
            if (batch->ends[xform] > first)
                lost += advance(batch, compiled, xform, first, batch->ends[xform] - first);
        tried += taken;
        made += taken + (plotter ? cost_of_losses(batch, compiled, lost) : -lost);
        if (!plotter)
            continue;
        batch->moves += batch->size;
        EXPORTED(project)(batch, compiled, plotter, &hits);
        EXPORTED(plot)(plotter, &hits);
    }
    return llround(made);
}

void EXPORTED(transform)(PointBatch *batch, const CompiledFlame *compiled, int xform)
{
    point_arrays_copy(&batch->shuffled, &batch->now, batch->size);
    advance(batch, compiled, xform, 0, batch->size / LANES);
}

void EXPORTED(view)(PointBatch *batch, const CompiledFlame *compiled, float *x, float *y)
{
    Points points = EXPORTED(view_points)(batch, compiled);
    memcpy(x, points.x, batch->size * sizeof *x);
    memcpy(y, points.y, batch->size * sizeof *y);
}
