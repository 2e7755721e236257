// SPDX-License-Identifier: GPL-2.0-or-later
// Works out a frame's weight windows from some of its points.
#pragma once

#include "render/species/flame/draw/accumulate.h"
#include "render/species/flame/draw/blocks.h"

// `noises` has, for each block, the visible noise that one more sample there would add. The job's
// table is weighted. False if windows would not pay.
bool learn_windows(WeightWindows *windows, const AccumulateJob *job, const Blocks *blocks,
                   const float *noises);
