// SPDX-License-Identifier: GPL-2.0-or-later
#include "render/species/flame/draw/study_moves.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "render/core/numbers.h"

enum { TASKS = 4, BATCH = 2 * BATCH_SQUARE, SETTLING_STEPS = 100, STEPS_BETWEEN = 6 };

typedef struct {
    Study *study;
    int room; // in each task's part of the moves
    int counts[TASKS];
} Work;

static void step(const Study *study, PointBatch *batch, const CompiledFlame *compiled, int steps)
{
    for (int i = 0; i < steps; i++)
        study->job->kernel->iterate(batch, compiled, 1, NULL);
}

static void settle(const Study *study, PointBatch *batch, int number)
{
    const AccumulateJob *job = study->job;
    CompiledFlame plain = *study->compiled;
    plain.windows = NULL;
    point_batch_start(batch, BATCH,
                      random_stream(job->options->seed, number + ((uint64_t)job->stream << 32)));
    step(study, batch, &plain, SETTLING_STEPS / 2);
    step(study, batch, study->compiled, SETTLING_STEPS / 2);
}

static int compare_floats(const void *a, const void *b)
{
    return (*(const float *)a > *(const float *)b) - (*(const float *)a < *(const float *)b);
}

void study_fit_grid(const Study *study, WeightWindows *windows)
{
    PointBatch *batch = allocate_aligned(1, sizeof *batch);
    settle(study, batch, 0);
    for (int axis = 0; axis < 2; axis++) {
        float *values = axis ? batch->now.y : batch->now.x;
        qsort(values, BATCH, sizeof *values, compare_floats);
        float reach = 0.6F * (values[BATCH * 9 / 10] - values[BATCH / 10]) + 1e-6F;
        windows->scale[axis] = 1 / reach;
        windows->shift[axis] = -values[BATCH / 2] / reach;
    }
    free(batch);
}

static float noise_at(const Study *study, float x, float y)
{
    const FloatAffine *map = &study->compiled->to_cells;
    const Blocks *blocks = study->blocks;
    const float per_cell = 1.0F / (float)blocks->side;
    float column = (map->xx * x + map->yx * y + map->x) * per_cell;
    float row = (map->xy * x + map->yy * y + map->y) * per_cell;
    bool in_view =
        column >= 0 && column < (float)blocks->columns && row >= 0 && row < (float)blocks->rows;
    return in_view ? study->block_noises[(int)row * blocks->columns + (int)column] : 0;
}

// Makes a move for each of the batch's points. `copy` is for scratch.
static void study_xform(const Study *study, const PointBatch *batch, const int32_t *cells,
                        int xform, PointBatch *copy, StudiedMove *moves)
{
    const FlameKernel *kernel = study->job->kernel;
    const CompiledFlame *compiled = study->compiled;
    const float strength = compiled->color_table->strengths[xform];
    alignas(64) int32_t next[MAX_BATCH];
    float x[MAX_BATCH], y[MAX_BATCH];
    copy->size = batch->size;
    point_arrays_copy(&copy->now, &batch->now, batch->size);
    kernel->transform(copy, compiled, xform);
    kernel->locate(copy, study->grid, next);
    kernel->view(copy, compiled, x, y);
    const int lanes = batch->size / batch->ends[compiled->count - 1];
    for (int last = 0, i = 0; last < compiled->count; last++) {
        const float share = compiled_flame_chance(compiled, last, xform) / PLAIN_WEIGHT;
        for (; i < batch->ends[last] * lanes; i++) {
            float noise =
                copy->shades[i] < 0 ? 0 : strength * strength * noise_at(study, x[i], y[i]);
            moves[i] = (StudiedMove){xform * WINDOW_CELLS + cells[i], next[i],
                                     share * batch->weights[i], noise};
        }
    }
}

static void study_batch(void *context, int task, int thread)
{
    (void)thread;
    Work *work = context;
    const Study *study = work->study;
    const int xforms = study->compiled->count;
    StudiedMove *moves = study->moves + (size_t)task * work->room;
    PointBatch *batch = allocate_aligned(2, sizeof *batch), *copy = batch + 1;
    settle(study, batch, task);
    point_batch_start(copy, MAX_BATCH, random_stream(batch->random.state, 1));
    int count = 0;
    for (; count + xforms * batch->size <= work->room;
         step(study, batch, study->compiled, STEPS_BETWEEN)) {
        alignas(64) int32_t cells[MAX_BATCH];
        study->job->kernel->locate(batch, study->grid, cells);
        for (int xform = 0; xform < xforms; xform++, count += batch->size)
            study_xform(study, batch, cells, xform, copy, moves + count);
    }
    work->counts[task] = count;
    free(batch);
}

void study_moves(Study *study, double wanted)
{
    Work work = {study, .room = (int)fmax(wanted / TASKS, study->compiled->count * MAX_BATCH)};
    study->moves = reallocate(study->moves, (size_t)TASKS * work.room, sizeof *study->moves);
    workers_run(study->job->options->threads, TASKS, study_batch, &work, NULL);
    study->count = 0;
    for (int task = 0; task < TASKS; study->count += work.counts[task++])
        memmove(study->moves + study->count, study->moves + (size_t)task * work.room,
                work.counts[task] * sizeof *study->moves);
}
