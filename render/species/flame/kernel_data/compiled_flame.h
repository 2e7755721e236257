// SPDX-License-Identifier: GPL-2.0-or-later
// A pose in the form that the kernel runs: single precision, with only the variations in use.
#pragma once

#include "render/species/flame/animate/animate.h"
#include "render/species/flame/kernel_data/color_table.h"
#include "render/species/flame/kernel_data/compiled_xform.h"
#include "render/species/flame/kernel_data/weight_windows.h"

typedef struct {
    CompiledXform *xforms; // `count` of them, then the final xforms
    int count, final_count;
    bool has_depth, has_marks; // as the pose
    float *cdf;                // running totals of the chances of the xforms
    float *chaos_cdf; // the same after each xform in turn, or NULL if it makes no difference
    const ColorTable *color_table;
    const WeightWindows *windows; // NULL for the plain chaos game
    float overflow_period;
    float fresh_starts; // the chance that a step brings back a point that has overflowed

    bool has_camera; // false if it is flat
    Camera camera;
    SpaceAffine turn;     // into the camera's space
    float half_view[2];   // of the plane
    FloatAffine to_cells; // from the plane to the histogram's cells
} CompiledFlame;

// A compiled flame with room for the pose. Keeps a pointer to the table.
CompiledFlame compiled_flame_new(const Pose *pose, const ColorTable *color_table);
void compiled_flame_free(CompiledFlame *compiled);
// Compiles the pose, which must have the same xforms as the one that it was made for.
void compiled_flame_update(CompiledFlame *compiled, const Pose *pose, Affine to_cells);

// The chance of an xform after the last one, which is -1 for a point that has not moved yet.
static inline float compiled_flame_chance(const CompiledFlame *compiled, int last, int xform)
{
    const float *cdf = compiled->chaos_cdf && last >= 0
                           ? compiled->chaos_cdf + last * compiled->count
                           : compiled->cdf;
    return cdf[xform] - (xform > 0 ? cdf[xform - 1] : 0);
}
