// SPDX-License-Identifier: GPL-2.0-or-later
#include "render/species/flame/kernel_data/point_batch.h"

#include <math.h>
#include <string.h>

#include "base/memory.h"
#include "render/species/flame/kernel_data/weight_windows.h"

static double fraction(double value)
{
    return value - floor(value);
}

void point_batch_start(PointBatch *batch, int size, Random random)
{
    // Some flames never forget where their points began, so these are spread more evenly than by
    // chance: steps of the powers of 1/1.2207 (Roberts' R3 sequence) from a random place.
    double x = random_unit(&random), y = random_unit(&random), color = random_unit(&random);
    for (int i = 0; i < size; i++) {
        batch->now.x[i] = (float)(2 * fraction(x + i * 0.8191725133961645) - 1);
        batch->now.y[i] = (float)(2 * fraction(y + i * 0.6710436067037893) - 1);
        batch->now.color[i] = (float)fraction(color + i * 0.5497004779019703);
        batch->now.z[i] = batch->now.marks[i] = 0;
        batch->weights[i] = PLAIN_WEIGHT;
        batch->levels[i] = 0;
    }
    for (size_t i = 0; i < COUNT(batch->rng); i++) {
        // Generators that are all zero would stay so.
        batch->rng[i] = (uint32_t)random_next(&random) | 1;
        batch->shuffle_rng[i] = (uint32_t)random_next(&random) | 1;
        batch->restart_rng[i] = (uint32_t)random_next(&random) | 1;
        batch->view_rng[i] = (batch->rng[i] * 0x9e3779b1U ^ batch->shuffle_rng[i]) | 1;
    }
    batch->random = random;
    batch->size = batch->first_size = size;
    batch->total_weight = (float)(PLAIN_WEIGHT * size);
    batch->level_shift = 0;
    batch->has_moved = false;
    batch->steps = batch->losses = 0;
    batch->moves = 0;
}

void point_arrays_copy(PointArrays *to, const PointArrays *from, int count)
{
    const size_t bytes = count * sizeof(float);
    memcpy(to->x, from->x, bytes);
    memcpy(to->y, from->y, bytes);
    memcpy(to->color, from->color, bytes);
    memcpy(to->z, from->z, bytes);
    memcpy(to->marks, from->marks, bytes);
}
