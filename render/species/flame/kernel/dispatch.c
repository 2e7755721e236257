// SPDX-License-Identifier: GPL-2.0-or-later
#include "render/species/flame/kernel/internal.h"

#define QUOTE(text) #text
#define NAME_OF(kernel) QUOTE(kernel)

const FlameKernel EXPORTED(kernel) = {
    .name = NAME_OF(KERNEL),
    .iterate = EXPORTED(iterate),
    .transform = EXPORTED(transform),
    .view = EXPORTED(view),
    .locate = EXPORTED(locate),
    .plot = EXPORTED(plot),
    .flush = EXPORTED(flush),
    .filter_tonemap = EXPORTED(filter_tonemap),
    .visible_noise = EXPORTED(visible_noise),
};
