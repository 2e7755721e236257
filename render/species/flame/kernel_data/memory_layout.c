// SPDX-License-Identifier: GPL-2.0-or-later
#include "render/species/flame/kernel_data/memory_layout.h"

#include <ctype.h>
#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>

#include "base/sysfs.h"

enum { USUAL_CACHE = 512 << 10, HUGE_PAGE = 2 << 20 };

static int bits_in_hex(const char *text)
{
    int bits = 0;
    for (; *text; text++)
        if (isxdigit((unsigned char)*text))
            bits += __builtin_popcountl(strtoul((char[]){*text, 0}, NULL, 16));
    return bits;
}

static bool is_second_level(const char *folder)
{
    return sysfs_equals(folder, "level", "2");
}

// In bytes, or 0 if Linux does not say.
static size_t share_of_cache(const char *folder)
{
    const double kilobytes = sysfs_number(folder, "size");
    char *map = sysfs_text(folder, "shared_cpu_map");
    const int sharers = map ? bits_in_hex(map) : 0;
    free(map);
    return kilobytes > 0 && sharers > 0 ? ((size_t)kilobytes << 10) / sharers : 0;
}

size_t second_level_cache(void)
{
    const char *given = getenv("DREAMS_CACHE_KB");
    if (given && strtol(given, NULL, 10) > 0)
        return (size_t)strtol(given, NULL, 10) << 10;
    char *folder = sysfs_find("/sys/devices/system/cpu/cpu0/cache/index*", is_second_level);
    size_t share = folder ? share_of_cache(folder) : 0;
    free(folder);
    return share > 0 ? share : USUAL_CACHE;
}

static size_t in_whole_pages(size_t bytes)
{
    return (bytes + HUGE_PAGE - 1) / HUGE_PAGE * HUGE_PAGE;
}

void *pages_map(size_t bytes, Error *error)
{
    bytes = in_whole_pages(bytes);
    char *wider =
        mmap(NULL, bytes + HUGE_PAGE, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (wider == MAP_FAILED) { // NOLINT(performance-no-int-to-ptr)
        error_errno(error, "the picture needs %zu MB", bytes >> 20);
        return NULL;
    }
    size_t before = -(uintptr_t)wider % HUGE_PAGE;
    munmap(wider, before);
    munmap(wider + before + bytes, HUGE_PAGE - before);
    madvise(wider + before, bytes, MADV_HUGEPAGE);
    return wider + before;
}

void pages_unmap(void *pages, size_t bytes)
{
    munmap(pages, in_whole_pages(bytes));
}
