// SPDX-License-Identifier: GPL-2.0-or-later
#include "render/species/flame/draw/accumulate.h"

#include <stdatomic.h>
#include <stdlib.h>

#include "base/memory.h"
#include "render/core/numbers.h"
#include "render/core/workers.h"
#include "render/species/flame/animate/shutter.h"
#include "render/species/flame/draw/xform_trial.h"

enum {
    // flam3's. Some flames never settle, and their picture depends on how long an orbit runs.
    ORBIT_LENGTH = 10000,
    // Posing the flame for an instant takes about as long as a few thousand samples.
    SAMPLES_PER_INSTANT = 200000,
    MIN_INSTANTS = 10,
    // Weighted points vary in number, and need room to grow.
    MAX_WEIGHTED_BATCH = 5 * BATCH_SQUARE,
};

// A batch of points depends only on the seed and its own number.
typedef struct {
    const AccumulateJob *job;
    Shutter shutter;
    int batches, batch_size, threads;
    atomic_int_fast64_t made, moves;
} Work;

static void plan_batches(Work *work, double moves)
{
    // Large batches are faster, but even a small picture should have batches for a few threads.
    double orbits = moves / ORBIT_LENGTH;
    int largest = work->job->windows ? MAX_WEIGHTED_BATCH : MAX_BATCH;
    if (orbits < (work->job->windows ? 2 * largest : 4 * BATCH_SQUARE))
        work->batches = orbits < 2 * BATCH_SQUARE ? 1 : 2;
    else
        work->batches = round_up((int)ceil(orbits / largest), 4);
    double size = fmax(orbits / work->batches, BATCH_SQUARE);
    int unit = fabs(remainder(size, BATCH_SQUARE)) < size / 8 ? BATCH_SQUARE : BATCH_UNIT;
    work->batch_size = unit * (int)lround(size / unit);
}

static Affine camera_of(const AccumulateJob *job, const FlameAttributes *attributes)
{
    double cells_per_unit =
        attributes_pixels_per_unit(attributes) * round(job->attributes->supersample);
    Affine camera = affine_shift(-attributes->center[0], -attributes->center[1]);
    camera = affine_then(camera, affine_rotation(attributes->rotate * M_PI / 180));
    camera = affine_then(camera, affine_scaling(cells_per_unit));
    return affine_then(camera, affine_shift(job->center[0], job->center[1]));
}

void accumulate_job_compile(const AccumulateJob *job, double phase, Pose *pose,
                            CompiledFlame *compiled)
{
    animation_pose(job->animation, phase, pose);
    compiled_flame_update(compiled, pose, camera_of(job, &pose->attributes));
}

// The batches take their turns across the time that the shutter is open. A batch carries on from
// one instant to the next, since the flame has hardly moved.
static void run_batch(void *context, int index, int thread)
{
    Work *work = context;
    const AccumulateJob *job = work->job;
    Pose pose = pose_new(job->animation);
    CompiledFlame compiled = compiled_flame_new(&pose, job->color_table);
    PointBatch *batch = allocate_aligned(1, sizeof *batch);
    point_batch_start(batch, work->batch_size,
                      random_stream(job->options->seed, index + ((uint64_t)job->stream << 32)));

    double start = (double)index / work->batches, end = (index + 1.0) / work->batches;
    int64_t made = 0;
    for (int i = 0; i < work->shutter.count; i++) {
        int64_t due = (int64_t)ceil((fmin(work->shutter.ends[i], end) - start) * job->samples);
        if (due <= made)
            continue;
        double offset = work->shutter.offsets[i] * job->animation->frame_length;
        accumulate_job_compile(job, job->options->phase + offset, &pose, &compiled);
        if (made == 0 && pose.attributes.overflow_period > 0)
            compiled.fresh_starts = share_of_fresh_starts(&pose);
        if (made == 0)
            job->kernel->iterate(batch, &compiled, lround(job->attributes->fuse) * batch->size,
                                 NULL);
        compiled.windows = job->windows;
        made += job->kernel->iterate(batch, &compiled, due - made, &job->plotters->items[thread]);
    }
    work->made += made;
    work->moves += batch->moves;
    free(batch);
    compiled_flame_free(&compiled);
    pose_free(&pose);
}

static void flush_plotter(void *context, int plotter, int thread)
{
    (void)thread;
    Work *work = context;
    int first_tile = (plotter << work->job->histogram->tile_bits) / work->threads;
    work->job->kernel->flush(&work->job->plotters->items[plotter], first_tile);
}

static bool prepare_plotters(const AccumulateJob *job, int threads, Error *error)
{
    Plotters *plotters = job->plotters;
    plotters->items = reallocate(plotters->items, job->options->threads, sizeof *plotters->items);
    for (; plotters->count < threads; plotters->count++)
        if (!plotter_open(&plotters->items[plotters->count], job->histogram, plotters->samples,
                          job->options->threads, error))
            return false;
    for (int i = 0; i < threads; i++)
        plotters->items[i].color_table = job->color_table;
    return true;
}

void plotters_close(Plotters *plotters)
{
    for (int i = 0; i < plotters->count; i++)
        plotter_close(&plotters->items[i]);
    free(plotters->items);
}

static bool report_progress(void *context, double fraction)
{
    const AccumulateJob *job = ((Work *)context)->job;
    return progress_report(job->options->progress,
                           mix(job->progress[0], job->progress[1], fraction));
}

bool accumulate(const AccumulateJob *job, Tally *tally, Error *error)
{
    Work work = {.job = job};
    double moves = job->windows ? job->samples * PLAIN_WEIGHT / MEAN_WEIGHT : job->samples;
    double instants = clamp(moves / SAMPLES_PER_INSTANT, MIN_INSTANTS, MAX_INSTANTS);
    bool moving = job->animation->frame_length > 0;
    work.shutter = shutter_make(job->attributes, moving ? (int)instants : 1);
    plan_batches(&work, moves);

    work.threads = min_int(job->options->threads, work.batches);
    if (!prepare_plotters(job, work.threads, error))
        return false;
    workers_run(work.threads, work.batches, run_batch, &work,
                &(ProgressCallback){report_progress, &work});
    workers_run(work.threads, work.threads, flush_plotter, &work, NULL);
    tally->samples += (double)work.made;
    tally->moves += (double)work.moves;
    return true;
}
