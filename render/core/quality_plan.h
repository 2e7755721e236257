// SPDX-License-Identifier: GPL-2.0-or-later
// How many samples the frames of a clip need, to have no more than a stated level of noise.
//
// Noise is the root mean square of a picture's difference from its average over all seeds, in 8-bit
// levels. It is measured on trial pictures, which depend on neither the seed, the threads nor the
// frames to be drawn, so all chunks of a clip make the same plan.
#pragma once

#include "render/core/genome.h"

// The options' quality, or a generous one if they have none.
double quality_ceiling(const FrameOptions *options);

// Samples a pixel at a clip's start, middle and end; 0 where no sheep has a sample count. A loop
// has one quality throughout, as a change of count also changes the grain. A transition starts and
// ends at its loops'.
typedef struct {
    double start, middle, end;
    double ceiling; // at which density estimation's blur is held
    bool from_is_sampled, to_is_sampled;
} QualityPlan;

// `to` is NULL unless this is a transition. Of the options, `quality` is the ceiling, and
// `frame_length` is 0 for a still. The trials cost about one frame for a loop, and three for a
// transition.
MUST_CHECK bool quality_plan_make(const Genome *from, const Genome *to, Size size,
                                  const FrameOptions *options, double noise, QualityPlan *plan,
                                  Error *error);

// Sets the qualities for a frame at the options' phase. A zeroed plan leaves them as they are.
void quality_plan_apply(const QualityPlan *plan, FrameOptions *from, FrameOptions *to);
