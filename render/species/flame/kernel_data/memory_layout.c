// SPDX-License-Identifier: GPL-2.0-or-later
#include "render/species/flame/kernel_data/memory_layout.h"

#include <ctype.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>

enum { USUAL_CACHE = 512 << 10, MAX_CACHES = 8, HUGE_PAGE = 2 << 20 };

// Empty if Linux does not say.
static const char *cache_fact(int index, const char *name, char *line, int size)
{
    snprintf(line, size, "/sys/devices/system/cpu/cpu0/cache/index%d/%s", index, name);
    FILE *file = fopen(line, "r");
    bool known = file && fgets(line, size, file);
    if (file)
        fclose(file);
    return known ? line : "";
}

static int bits_in_hex(const char *text)
{
    int bits = 0;
    for (; *text; text++)
        if (isxdigit((unsigned char)*text))
            bits += __builtin_popcountl(strtoul((char[]){*text, 0}, NULL, 16));
    return bits;
}

size_t second_level_cache(void)
{
    const char *given = getenv("DREAMS_CACHE_KB");
    if (given && strtol(given, NULL, 10) > 0)
        return (size_t)strtol(given, NULL, 10) << 10;
    char line[1024];
    for (int index = 0; index < MAX_CACHES; index++) {
        if (strtol(cache_fact(index, "level", line, sizeof line), NULL, 10) != 2)
            continue;
        long kilobytes = strtol(cache_fact(index, "size", line, sizeof line), NULL, 10);
        int sharers = bits_in_hex(cache_fact(index, "shared_cpu_map", line, sizeof line));
        if (kilobytes > 0 && sharers > 0)
            return ((size_t)kilobytes << 10) / sharers;
    }
    return USUAL_CACHE;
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
