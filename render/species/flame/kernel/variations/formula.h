// SPDX-License-Identifier: GPL-2.0-or-later
// What the variations' formulas are written with. A formula is all that there is to a variation:
//
//     VARIATION(wobble, "Its inventor", depth = 0.1, int waves = 8)
//     {
//         return ... k->depth ...;
//     }
//
// The heading has its name, its inventor ("" if unknown), and its parameters with their defaults.
// An `int` parameter counts or chooses; it is rounded, and may be anything within +-1e9. The build
// finds each heading that starts a line of a .c file in this folder, and declares the type of `k`
// in "parameters/FILE.h", which FILE.c includes.
//
//     VARIATION       takes and gives a Point; the term's `depth` says what becomes of z
//     VARIATION_3D    takes and gives a Point3
//     VARIATION_Z     takes a Point3, and gives only a z
//
// A formula has a point `p` in each SIMD lane, the amount `w`, its parameters `k`, the random
// generator `rng`, the xform's map `coefs`, and the `orbit` of orbit.h. Most are `w` times a map;
// some use `w` within the map. The term decides whether the result is added or replaces, and at
// which stage, so one formula serves for a variation's pre_ and post_ forms too.
//
// Lanes cannot branch: work out both cases and use v_select(). Branching on a parameter is cheap,
// and what depends only on parameters is hoisted out of the loop. A result that is infinite or not
// a number restarts the point. No parameter may make a loop long or an index stray.
#pragma once

#include "render/species/flame/kernel/variations/orbit.h"

#define UNUSED __attribute__((unused))

#define FORMULA(Result, Input, name)                                                             \
    INLINE Result vary_##name(Input p UNUSED, float w UNUSED, const name##_parameters *k UNUSED, \
                              VectorRng *rng UNUSED, const FloatAffine *coefs UNUSED,            \
                              const Orbit *orbit UNUSED)

// Each formula gets a loop of its own, which takes `ways` vectors at a time while it can.
#define FORMULA_AND_LOOP(Result, Input, load, store, name, ways)                            \
    FORMULA(Result, Input, name);                                                           \
    VariationLoop EXPORTED(loop_##name);                                                    \
    void EXPORTED(loop_##name)(const VariationRun *shared, float w, const void *parameters) \
    {                                                                                       \
        const VariationRun run = *shared;                                                   \
        name##_parameters k;                                                                \
        memcpy(&k, parameters, sizeof k);                                                   \
        VectorRng rng = *run.rng;                                                           \
        int i = 0;                                                                          \
        for (; (ways) > 1 && i + (ways) <= run.count; i += (ways)) {                        \
            Result results[ways];                                                           \
            UNROLLED                                                                        \
            for (int j = 0; j < (ways); j++)                                                \
                results[j] = vary_##name(load(&run, i + j), w, &k, &rng, &run.coefs,        \
                                         &(Orbit){&run, i + j});                            \
            UNROLLED                                                                        \
            for (int j = 0; j < (ways); j++)                                                \
                store(&run, i + j, results[j]);                                             \
        }                                                                                   \
        for (; i < run.count; i++)                                                          \
            store(&run, i,                                                                  \
                  vary_##name(load(&run, i), w, &k, &rng, &run.coefs, &(Orbit){&run, i}));  \
        *run.rng = rng;                                                                     \
    }                                                                                       \
    FORMULA(Result, Input, name)

#define VARIATION(name, ...) FORMULA_AND_LOOP(Point, Point, load_xy, store_xy, name, 1)
#define VARIATION_3D(name, ...) FORMULA_AND_LOOP(Point3, Point3, load_xyz, store_xyz, name, 1)
#define VARIATION_Z(name, ...) FORMULA_AND_LOOP(Floats, Point3, load_xyz, store_z, name, 1)
// Those of flam3 (Scott Draves and Erik Reckase) have its number in place of an inventor. A formula
// is a long chain in which each step waits for the last, so three side by side run up to half as
// fast again. Only these, which are the most used, are worth the time that this takes to compile.
#define FLAM3_VARIATION(number, name, ...) \
    FORMULA_AND_LOOP(Point, Point, load_xy, store_xy, name, 3)

INLINE Point load_xy(const VariationRun *run, int i)
{
    return affine_apply(run->map, (Point){run->x[i], run->y[i]});
}

INLINE Point3 load_xyz(const VariationRun *run, int i)
{
    return with_z(load_xy(run, i), run->z[i]);
}

INLINE void store_xy(const VariationRun *run, int i, Point p)
{
    run->sum_x[i] = (Floats)((Ints)run->sum_x[i] & run->keep) + p.x;
    run->sum_y[i] = (Floats)((Ints)run->sum_y[i] & run->keep) + p.y;
}

INLINE void store_z(const VariationRun *run, int i, Floats z)
{
    run->sum_z[i] = (Floats)((Ints)run->sum_z[i] & run->keep) + z;
}

INLINE void store_xyz(const VariationRun *run, int i, Point3 p)
{
    store_xy(run, i, xy_of(p));
    store_z(run, i, p.z);
}
