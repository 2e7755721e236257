// SPDX-License-Identifier: GPL-2.0-or-later
// What the files of one kernel share.
#pragma once

#include "render/species/flame/kernel/kernel.h"
#include "render/species/flame/kernel/variations/orbit.h"

// The shade of a point that is not to be plotted.
enum { HIDDEN = -1 };

// Where flam3 gives a point up and restarts it.
#define BAD_VALUE_LIMIT 1e10F
// As far as a point may go, and still be squared.
#define FAR_LIMIT 1e17F

// A run of vectors in a PointArrays.
typedef struct {
    Floats *x, *y, *z, *color;
    Ints *marks;
} Points;

INLINE Points points_from(PointArrays *arrays, int first)
{
    return (Points){(Floats *)arrays->x + first, (Floats *)arrays->y + first,
                    (Floats *)arrays->z + first, (Floats *)arrays->color + first,
                    (Ints *)arrays->marks + first};
}

INLINE VectorRng *rng_of(uint32_t *state)
{
    return (VectorRng *)state;
}

INLINE Point3 space_affine_apply(const SpaceAffine *map, Point3 p)
{
    Floats image[3];
    UNROLLED
    for (int i = 0; i < 3; i++)
        image[i] =
            map->rows[i][0] * p.x + map->rows[i][1] * p.y + map->rows[i][2] * p.z + map->rows[i][3];
    return (Point3){image[0], image[1], image[2]};
}

extern VariationLoop *const EXPORTED(variation_loops)[];

// `count` vectors of a batch, from `first` on, going from one of its arrays to another.
typedef struct {
    PointBatch *batch;
    PointArrays *from, *to;
    int first, count;
    const KernelPalette *palette;
} Move;

// Applies an xform's first map and its terms, and gives the points their colours and marks in `to`.
// Returns where the points are: in `to`, unless the xform is linear. They still need its `post`
// map.
Points EXPORTED(apply_terms)(const Move *move, const CompiledXform *xform);

// Takes the batch's points through the final xforms and the camera to the plane, and settles their
// shades. Leaves `now` as it is.
Points EXPORTED(view_points)(PointBatch *batch, const CompiledFlame *compiled);

INLINE Mask is_bad_value(Point p)
{
    return ~((v_abs(p.x) < BAD_VALUE_LIMIT) & (v_abs(p.y) < BAD_VALUE_LIMIT));
}

INLINE Point restarted(PointBatch *batch, Point p, Mask lost)
{
    Floats x = 2 * v_random_uniform(rng_of(batch->restart_rng)) - 1,
           y = 2 * v_random_uniform(rng_of(batch->restart_rng)) - 1;
    return (Point){v_select(lost, x, p.x), v_select(lost, y, p.y)};
}

// The map that is left for the caller of apply_terms().
INLINE FloatAffine remaining_map(const CompiledXform *xform)
{
    return xform->post_is_spatial ? (FloatAffine){.xx = 1, .yy = 1} : xform->post;
}

void EXPORTED(choose_xforms)(PointBatch *batch, const CompiledFlame *compiled);
void EXPORTED(choose_by_weight)(PointBatch *batch, const CompiledFlame *compiled);
void EXPORTED(project)(PointBatch *batch, const CompiledFlame *compiled, const Plotter *plotter,
                       Hits *restrict hits);

KernelIterate EXPORTED(iterate);
KernelTransform EXPORTED(transform);
KernelView EXPORTED(view);
KernelPlot EXPORTED(plot);
KernelFlush EXPORTED(flush);
KernelFilterTonemap EXPORTED(filter_tonemap);
KernelLocate EXPORTED(locate);
KernelVisibleNoise EXPORTED(visible_noise);
