// SPDX-License-Identifier: GPL-2.0-or-later
// What a formula can reach besides its point: the sum so far, and the point's colour.
#pragma once

#include "render/species/flame/kernel/variations/geometry.h"
#include "render/species/flame/kernel_data/formula_data.h"

INLINE Point affine_apply(FloatAffine map, Point p)
{
    return (Point){map.xx * p.x + (map.yx * p.y + map.x), map.xy * p.x + (map.yy * p.y + map.y)};
}

// `count` vectors of points on their way through one term. In the pre and post stages the points
// and the sums are the same arrays.
typedef struct {
    const Floats *x, *y, *z, *previous_color;
    Floats *sum_x, *sum_y, *sum_z, *color;
    Ints *marks;
    int count;
    int32_t keep;    // all ones to add to the sums, 0 to replace them
    FloatAffine map; // applied first
    FloatAffine coefs;
    const KernelPalette *palette;
    VectorRng *rng;
} VariationRun;

typedef void VariationLoop(const VariationRun *run, float amount, const void *parameters);

typedef struct {
    const VariationRun *run;
    int index;
} Orbit;

// Each from 0 to 1.
typedef struct {
    Floats red, green, blue;
} Rgbs;

// What the terms before this one have made. In the pre and post stages it is the formula's point.
// Its z means something only to a VARIATION_3D or VARIATION_Z.
INLINE Point3 sum_so_far(const Orbit *orbit)
{
    const VariationRun *run = orbit->run;
    return (Point3){run->sum_x[orbit->index], run->sum_y[orbit->index], run->sum_z[orbit->index]};
}

// The place in the palette, from 0 to 1, after the xform's own colour has been mixed in.
INLINE Floats get_color(const Orbit *orbit)
{
    return orbit->run->color[orbit->index];
}

// The place in the palette that the point had before this xform.
INLINE Floats previous_color(const Orbit *orbit)
{
    return orbit->run->previous_color[orbit->index];
}

INLINE void set_color(const Orbit *orbit, Floats color)
{
    orbit->run->color[orbit->index] = color;
}

INLINE Mask is_hidden(const Orbit *orbit)
{
    return orbit->run->marks[orbit->index] < 0;
}

// A hidden point goes on moving, and is not plotted until a formula shows it again.
INLINE void set_hidden(const Orbit *orbit, Mask hidden)
{
    Ints *marks = &orbit->run->marks[orbit->index];
    *marks = (*marks & ~MARK_HIDDEN) | (hidden & MARK_HIDDEN);
}

INLINE Ints rgb_marks(Rgbs rgb)
{
    return MARK_RGB | v_to_int(255 * v_clamp(rgb.red, 0, 1) + 0.5F) << 16 |
           v_to_int(255 * v_clamp(rgb.green, 0, 1) + 0.5F) << 8 |
           v_to_int(255 * v_clamp(rgb.blue, 0, 1) + 0.5F);
}

INLINE Rgbs rgb_of_marks(Ints marks)
{
    return (Rgbs){v_to_float(marks >> 16 & 255) * (1.0F / 255),
                  v_to_float(marks >> 8 & 255) * (1.0F / 255),
                  v_to_float(marks & 255) * (1.0F / 255)};
}

// Plots the points of the mask in this colour rather than the palette's.
INLINE void set_rgb(const Orbit *orbit, Mask mask, Rgbs rgb)
{
    Ints *marks = &orbit->run->marks[orbit->index];
    *marks = (*marks & (~mask | MARK_HIDDEN)) | (mask & rgb_marks(rgb));
}

INLINE Rgbs palette_rgb(const Orbit *orbit, Floats color)
{
    Ints index = v_to_int(v_clamp(color * KERNEL_PALETTE_SIZE, 0, KERNEL_PALETTE_SIZE - 1));
    const float(*channels)[KERNEL_PALETTE_SIZE] = orbit->run->palette->channels;
    return (Rgbs){v_gather(channels[0], index), v_gather(channels[1], index),
                  v_gather(channels[2], index)};
}

// The point's own colour if it has one, or else the palette's at this place.
INLINE Rgbs rgb_or_palette(const Orbit *orbit, Floats color)
{
    Ints marks = orbit->run->marks[orbit->index];
    Mask direct = (marks & MARK_RGB) != 0;
    Rgbs own = rgb_of_marks(marks), listed = palette_rgb(orbit, color);
    return (Rgbs){v_select(direct, own.red, listed.red), v_select(direct, own.green, listed.green),
                  v_select(direct, own.blue, listed.blue)};
}

// The colour that the point would be plotted in.
INLINE Rgbs get_rgb(const Orbit *orbit)
{
    return rgb_or_palette(orbit, get_color(orbit));
}
