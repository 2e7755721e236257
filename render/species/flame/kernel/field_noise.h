// SPDX-License-Identifier: GPL-2.0-or-later
// The noise of a field. It gives the values that Jordan Peck's FastNoise gives in three dimensions.
#pragma once

#include "render/species/flame/genome/xform_genes.h"
#include "render/species/flame/kernel/field_tables.h"
#include "render/species/flame/kernel/variations/orbit.h"

typedef struct {
    Bits x, y, z;
} Lattice;

// The lattice ends where integers do. An orbit's z often grows far past that, and there simplex and
// cellular noise are flat, while the others throw the point away.
INLINE Point3 nearest_in_lattice(Floats x, Floats y, Floats z)
{
    const float end = 0x1p31F - 128;
    return (Point3){v_clamp(x, -end, end), v_clamp(y, -end, end), v_clamp(z, -end, end)};
}

INLINE Point3 floor3(Point3 p)
{
    return nearest_in_lattice(v_floor(p.x), v_floor(p.y), v_floor(p.z));
}

INLINE Point3 minus3(Point3 a, Point3 b)
{
    return (Point3){a.x - b.x, a.y - b.y, a.z - b.z};
}

INLINE Point3 step3(int x, int y, int z)
{
    return (Point3){v_splat((float)x), v_splat((float)y), v_splat((float)z)};
}

INLINE Lattice lattice_at(Point3 whole)
{
    return (Lattice){(Bits)v_to_int(whole.x), (Bits)v_to_int(whole.y), (Bits)v_to_int(whole.z)};
}

INLINE Ints lattice_hash(uint32_t seed, Lattice at)
{
    Bits n = seed ^ at.x * 1619 ^ at.y * 31337 ^ at.z * 6971;
    return (Ints)(n * n * n * 60493);
}

// From -1 to 1.
INLINE Floats lattice_value(uint32_t seed, Lattice at)
{
    return v_to_float(lattice_hash(seed, at)) * 0x1p-31F;
}

// One of the `count` columns of a table of three rows.
INLINE Point3 lattice_vector(uint32_t seed, Point3 whole, const float *x, const float *y,
                             const float *z, int count)
{
    Ints hash = lattice_hash(seed, lattice_at(whole)), index = (hash ^ hash >> 13) & (count - 1);
    return (Point3){v_gather(x, index), v_gather(y, index), v_gather(z, index)};
}

INLINE Floats lattice_slope(uint32_t seed, Point3 whole, Point3 away)
{
    Point3 slope =
        lattice_vector(seed, whole, field_gradients[0], field_gradients[1], field_gradients[2], 16);
    return slope.x * away.x + slope.y * away.y + slope.z * away.z;
}

INLINE Bits folded_bits(Floats value)
{
    return (Bits)((Ints)value ^ (Ints)value >> 16);
}

INLINE Floats eased(Floats t)
{
    return t * t * t * (10 + t * (6 * t - 15));
}

// Blends the values, or the slopes, at the corners of the cube that holds the point.
static Floats corner_noise(uint32_t seed, Point3 p, bool has_slopes)
{
    Point3 cell = floor3(p), inside = minus3(p, cell);
    Point3 far = {eased(inside.x), eased(inside.y), eased(inside.z)};
    const Point3 shares[] = {minus3(step3(1, 1, 1), far), far};
    Floats sum = {0};
    for (int corner = 0; corner < 8; corner++) {
        int x = corner & 1, y = corner >> 1 & 1, z = corner >> 2;
        Point3 step = step3(x, y, z), at = point3_add(cell, step);
        Floats value;
        if (has_slopes)
            value = lattice_slope(seed, at, minus3(inside, step));
        else
            value = lattice_value(seed, lattice_at(at));
        sum += shares[x].x * shares[y].y * shares[z].z * value;
    }
    return sum;
}

static Floats tetrahedron_noise(uint32_t seed, Point3 p)
{
    Floats skew = (p.x + p.y + p.z) / 3, sum = {0};
    Point3 cell = floor3(point3_add(p, (Point3){skew, skew, skew}));
    Floats unskew = (cell.x + cell.y + cell.z) / 6;
    p = point3_add(minus3(p, cell), (Point3){unskew, unskew, unskew});
    // The path through the corners steps along the axes in order of the point's coordinates.
    Ints x_rank = -(p.x < p.y) - (p.x < p.z), y_rank = -(p.y <= p.x) - (p.y < p.z);
    for (int corner = 0; corner < 4; corner++) {
        Point3 step = {v_one_if(x_rank < corner), v_one_if(y_rank < corner),
                       v_one_if(3 - x_rank - y_rank < corner)};
        Floats shift = v_splat((float)corner / 6);
        Point3 away = point3_add(minus3(p, step), (Point3){shift, shift, shift});
        Floats fade = v_max(0.6F - radius3_squared(away), v_splat(0));
        sum += fade * fade * fade * fade * lattice_slope(seed, point3_add(cell, step), away);
    }
    return 32 * sum;
}

// Of four values in a row, for a point between the middle two. They are scaled to stay within 1.
INLINE void cubic_weights(Floats weights[4], Floats t)
{
    Floats s = 1 - t;
    weights[0] = -t * s * s / 1.5F;
    weights[1] = s * (1 + t * s) / 1.5F;
    weights[2] = t * (1 + t * s) / 1.5F;
    weights[3] = -t * t * s / 1.5F;
}

static Floats cubic_noise(uint32_t seed, Point3 p)
{
    Point3 cell = floor3(p);
    Lattice first = lattice_at(minus3(cell, step3(1, 1, 1)));
    Floats along_x[4], along_y[4], along_z[4], sum = {0};
    cubic_weights(along_x, p.x - cell.x);
    cubic_weights(along_y, p.y - cell.y);
    cubic_weights(along_z, p.z - cell.z);
    for (unsigned z = 0; z < 4; z++)
        for (unsigned y = 0; y < 4; y++)
            for (unsigned x = 0; x < 4; x++)
                sum += along_z[z] * along_y[y] * along_x[x] *
                       lattice_value(seed, (Lattice){first.x + x, first.y + y, first.z + z});
    return sum;
}

static Floats cellular_noise(const NoiseField *field, uint32_t seed, Point3 p)
{
    Point3 middle = nearest_in_lattice(v_round(p.x), v_round(p.y), v_round(p.z)), nearest = middle;
    Floats first = v_splat(1e6F), second = first;
    for (int i = 0; i < 27; i++) {
        Point3 cell = point3_add(middle, step3(i / 9 - 1, i / 3 % 3 - 1, i % 3 - 1));
        Point3 away =
            point3_add(minus3(cell, p), lattice_vector(seed, cell, field_sites[0], field_sites[1],
                                                       field_sites[2], 256));
        Floats distance = {0};
        if (field->metric != METRIC_MANHATTAN)
            distance += radius3_squared(away);
        if (field->metric != METRIC_SQUARED)
            distance += v_abs(away.x) + v_abs(away.y) + v_abs(away.z);
        nearest = point3_select(distance < first, cell, nearest);
        second = v_min(second, v_max(first, distance));
        first = v_min(first, distance);
    }
    const Floats results[] = {[CELL_VALUE] = lattice_value(0, lattice_at(nearest)),
                              [CELL_FIRST] = first - 1,
                              [CELL_SECOND] = second - 1,
                              [CELL_SUM] = second + first - 1,
                              [CELL_GAP] = second - first - 1,
                              [CELL_PRODUCT] = second * first - 1,
                              [CELL_RATIO] = first / v_max(second, v_splat(EPS)) - 1};
    return results[field->cell_result];
}

// Within the range of a whole parameter, even if it is not a number.
INLINE Floats bounded(Floats value)
{
    return v_select(v_abs(value) < 1e9F, value, v_splat(1e9F));
}

static Floats octave_at(const NoiseField *field, uint32_t seed, Point3 p)
{
    switch (field->noise) {
    case NOISE_WHITE:
        return lattice_value(seed, (Lattice){folded_bits(p.x), folded_bits(p.y), folded_bits(p.z)});
    case NOISE_SIMPLEX:
        return tetrahedron_noise(seed, p);
    case NOISE_CUBIC:
        return cubic_noise(seed, p);
    case NOISE_CELLULAR:
        return cellular_noise(field, seed, p);
    default:
        return corner_noise(seed, p, field->noise == NOISE_PERLIN);
    }
}

// Always finite, and mostly between -1 and 1.
static __attribute__((noinline)) Floats field_at(const NoiseField *field, Floats x, Floats y,
                                                 Floats z)
{
    Point3 p = point3_scale((Point3){x, y, z}, v_splat((float)field->frequency));
    Floats sum = {0};
    float weight = 1, total = 0;
    for (int octave = 0; octave < field->octaves; octave++) {
        Floats value = octave_at(field, (uint32_t)field->seed + octave, p);
        if (field->octave_shape == OCTAVES_BILLOW)
            value = 2 * v_abs(value) - 1;
        else if (field->octave_shape == OCTAVES_RIDGED)
            value = octave == 0 ? 1 - v_abs(value) : v_abs(value) - 1;
        sum += weight * value;
        total += weight;
        weight *= (float)field->gain;
        p = point3_scale(p, v_splat((float)field->lacunarity));
    }
    return bounded(sum / (field->octave_shape == OCTAVES_RIDGED ? 1 : total));
}
