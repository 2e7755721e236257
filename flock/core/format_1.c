// SPDX-License-Identifier: GPL-2.0-or-later
#include "flock/core/format_1.h"

#include <math.h>

// Longer than any frame takes to render.
static const double SECONDS_PER_HUNDREDTH = 1e5;

Flock format_1_pack(const Flock *flock)
{
    Flock packed = *flock;
    packed.profile.noise = 0;
    if (flock->profile.noise > 0 && flock->profile.frames <= MAX_RENDERED_FRAMES) {
        packed.profile.frames += MAX_RENDERED_FRAMES;
        packed.seconds_per_frame = round(flock->profile.noise * 100) * SECONDS_PER_HUNDREDTH +
                                   fmin(flock->seconds_per_frame, SECONDS_PER_HUNDREDTH - 1);
    }
    return packed;
}

void format_1_unpack(Flock *flock)
{
    int frames = flock->profile.frames - MAX_RENDERED_FRAMES;
    double hundredths = floor(flock->seconds_per_frame / SECONDS_PER_HUNDREDTH);
    if (frames < 1 || frames > MAX_RENDERED_FRAMES || hundredths == 0 ||
        !profile_set_noise(&flock->profile, hundredths / 100, &(Error){0}))
        return;
    flock->profile.frames = frames;
    flock->seconds_per_frame -= hundredths * SECONDS_PER_HUNDREDTH;
}
