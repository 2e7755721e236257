// SPDX-License-Identifier: GPL-2.0-or-later
#include "render/core/picture.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "render/core/numbers.h"

Picture picture_new(int width, int height)
{
    Picture picture = {width, height, round_up(width, 16), NULL};
    picture.planes = allocate(3 * (size_t)picture.stride * height, sizeof *picture.planes);
    return picture;
}

void picture_free(Picture *picture)
{
    free(picture->planes);
    picture->planes = NULL;
}

bool picture_is_plain(const Picture *picture)
{
    for (int c = 0; c < 3; c++)
        for (int y = 0; y < picture->height; y++)
            for (int x = 0; x < picture->width; x++)
                if (fabsf(picture_row(picture, c, y)[x] - *picture_row(picture, c, 0)) >=
                    1.0F / 255)
                    return false;
    return true;
}
