// SPDX-License-Identifier: GPL-2.0-or-later
// Importance sampling: a picture as clean as the job's samples would make, from fewer.
//
// After the logarithm most visible noise is in the dim parts, while most plain samples land in the
// bright ones. Weighted points go where the noise is. How much that saves varies from flame to
// flame, so it is measured in each frame, and plain samples are taken if it saves nothing.
#pragma once

#include "render/species/flame/draw/accumulate.h"

// Whether the job is large enough to repay the measuring, and the flame within the limits.
bool importance_suits(const AccumulateJob *job, const Pose *pose, double pixels);

// As accumulate(), into an empty histogram, but the tally's samples may be more or fewer than the
// job's. `tonemap` is prepared for the job's.
MUST_CHECK bool accumulate_by_importance(const AccumulateJob *job, const TonemapJob *tonemap,
                                         Tally *tally, Error *error);
