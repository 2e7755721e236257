#pragma once

#include <stdbool.h>

// Of a picture or a grid.
typedef struct {
    int width, height;
} Size;

static inline bool size_equal(Size a, Size b)
{
    return a.width == b.width && a.height == b.height;
}
