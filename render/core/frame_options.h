// SPDX-License-Identifier: GPL-2.0-or-later
// How to draw one frame.
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "base/size.h"
#include "render/core/picture.h"
#include "render/core/workers.h"

typedef struct {
    double phase;        // from 0 at the clip's first frame toward 1
    double frame_length; // in the same units, for motion blur; 0 for a still
    double quality;      // a flame's samples a pixel, or 0 for the genome's own
    int oversample;      // or 0 for the genome's own
    double blur_quality; // if above `quality`, density estimation blurs only as much as at this
    bool plain_sampling; // take every sample that `quality` asks for, and weight none
    uint64_t seed;
    int threads;                      // at least 1
    const ProgressCallback *progress; // may be NULL; cannot stop the drawing
} FrameOptions;
