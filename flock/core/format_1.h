// SPDX-License-Identifier: GPL-2.0-or-later
// Frames of every release read format 1, which has no noise level. A flock that goes to one carries
// the level in two settings that only rendering uses. So it plays, it comes back whole, and a tool
// that knows nothing of noise cannot render it. docs/reference/flock-format.md has the rule.
#pragma once

#include "flock/core/flock.h"

// A view of the flock that format 1 can hold. It shares the flock's memory: do not free it.
Flock format_1_pack(const Flock *flock);

// Restores the noise level of a flock that was packed, and leaves any other as it is.
void format_1_unpack(Flock *flock);
