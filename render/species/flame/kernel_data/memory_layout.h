// SPDX-License-Identifier: GPL-2.0-or-later
// What plotting needs of the machine's memory: the size of its cache, and huge pages.
#pragma once

#include <stddef.h>

#include "base/error.h"

enum { CACHE_LINE = 64 };

// A processor's share of its second-level cache, in bytes, or $DREAMS_CACHE_KB if that is set.
size_t second_level_cache(void);

// Zeroed memory, on huge pages where the kernel has them: plotting would swamp the TLB.
MUST_CHECK void *pages_map(size_t bytes, Error *error);
void pages_unmap(void *pages, size_t bytes);
