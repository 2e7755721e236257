// Which of a panel's modes to use.
#pragma once

#include <xf86drmMode.h>

#include "base/size.h"

// The `wanted` size if the panel has it. Otherwise the panel's own, or a smaller one of the same
// shape if that is too large to fill in software. Of equals, the one that plays nearest to 30
// frames a second. NULL if there are none.
const drmModeModeInfo *kms_mode_choose(const drmModeModeInfo *modes, int count, Size wanted);
// Exact, where the mode's own `vrefresh` rounds 59.94 to 60.
double kms_mode_hertz(const drmModeModeInfo *mode);
