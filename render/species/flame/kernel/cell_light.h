// SPDX-License-Identifier: GPL-2.0-or-later
// How bright a cell is, and how widely it is blurred.
#pragma once

#include "render/species/flame/kernel/internal.h"

// The logarithm of 1 + value, exact for the small values that most cells have.
INLINE Floats v_log1p(Floats value)
{
    return v_select(value < 0.01F, value * (1 - value * (0.5F - value * (1.0F / 3))),
                    v_log(1 + value));
}

INLINE Floats light_of(const TonemapJob *job, Floats density)
{
    Floats light = job->brightness * v_log1p(density * job->density_scale);
    if (job->faint_light == 0)
        return light;
    Floats samples = density * job->samples_per_unit;
    return light + job->faint_light * v_min(samples, v_splat(1)) / (samples * job->surplus + 1);
}

// `nearby` is the sum of the densities in the cell's window.
INLINE Ints de_width_of(const TonemapJob *job, Floats nearby)
{
    const DeKernels *de_kernels = job->de_kernels;
    Floats samples = nearby * job->samples_per_density;
    // The margin keeps a whole number of samples from rounding up.
    Floats few = -v_floor(1e-4F - samples) - 1;
    Floats many =
        EXACT_WIDTHS + v_pow(v_max(samples - EXACT_WIDTHS, v_splat(0)), de_kernels->curve);
    return v_to_int(
        v_clamp(v_select(few < EXACT_WIDTHS, few, many), 0, (float)de_kernels->widths - 1));
}
