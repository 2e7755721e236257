// SPDX-License-Identifier: GPL-2.0-or-later
// A picture in memory: a plane each of red, green and blue, as sRGB values from 0 to 1.
#pragma once

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    int width, height;
    int stride; // in floats: the width, rounded up to a multiple of 16
    float *planes;
} Picture;

// Black.
Picture picture_new(int width, int height);
// Safe on a picture that is zeroed or already freed.
void picture_free(Picture *picture);
// Whether it is of one colour, to within an 8-bit level.
bool picture_is_plain(const Picture *picture);

static inline float *picture_row(const Picture *picture, int channel, int y)
{
    return picture->planes + ((size_t)channel * picture->height + y) * picture->stride;
}
