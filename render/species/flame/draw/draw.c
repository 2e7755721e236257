// SPDX-License-Identifier: GPL-2.0-or-later
#include "render/species/flame/draw/draw.h"

#include <stdlib.h>

#include "render/core/numbers.h"
#include "render/core/workers.h"
#include "render/species/flame/draw/importance.h"
#include "render/species/flame/kernel_data/pixel_filter.h"

enum { MIN_BAND = 12, MAX_BAND = 96 };   // rows of pixels
enum { MAX_FILTER_BY_ESTIMATOR = 2500 }; // the width of one times the radius of the other, in cells

static bool check_cost(const FlameAttributes *attributes, double quality, const Picture *picture,
                       Error *error)
{
    double oversample = round(attributes->supersample);
    if ((double)picture->width * picture->height * oversample * oversample > MAX_CELLS ||
        max_int(picture->width, picture->height) * oversample > MAX_CELLS_ACROSS)
        return error_set(error,
                         "%dx%d is too large to oversample %g times; try a lower --oversample",
                         picture->width, picture->height, oversample);
    if (attributes->estimator_radius * oversample > MAX_ESTIMATOR_CELLS)
        return error_set(error, "estimator_radius %g times oversampling %g is over the limit of %d",
                         attributes->estimator_radius, oversample, MAX_ESTIMATOR_CELLS);
    if (has_round_filter(attributes) && pixel_filter_width(attributes, (int)oversample) *
                                                attributes->estimator_radius * oversample >
                                            MAX_FILTER_BY_ESTIMATOR)
        return error_set(error,
                         "the round filter and estimator_radius %g are too wide together; "
                         "try a lower --oversample",
                         attributes->estimator_radius);
    if (quality > MAX_QUALITY)
        return error_set(error, "quality %g at zoom %g is over the limit of %d; try --quality",
                         attributes->quality, attributes->zoom, MAX_QUALITY);
    return true;
}

typedef struct {
    const FlameKernel *kernel;
    const TonemapJob *tonemap;
    int rows;
} Bands;

static void tonemap_band(void *context, int band, int thread)
{
    (void)thread;
    const Bands *bands = context;
    int first = band * bands->rows;
    bands->kernel->filter_tonemap(bands->tonemap, first,
                                  min_int(bands->rows, bands->tonemap->picture->height - first));
}

// The parts of a frame that its layers share.
typedef struct {
    AccumulateJob job; // the first layer's, with all the samples
    double strongest;  // of the xforms
    bool by_importance;
    TonemapJob tonemap;
    Tally tally;
    double total_share;
} Frame;

static Pose posed(const Animation *animation, double phase)
{
    Pose pose = pose_new(animation);
    animation_pose(animation, phase, &pose);
    return pose;
}

static double strongest_of_layers(Animation animation, double phase)
{
    double strongest = 1;
    do {
        Pose pose = posed(&animation, phase);
        strongest = fmax(strongest, pose_strength(&pose));
        pose_free(&pose);
    } while (animation_next_layer(&animation));
    return strongest;
}

static bool has_layers(Animation animation)
{
    return animation_next_layer(&animation);
}

static ColorTable color_table_of(const Animation *animation, double phase, double strongest,
                                 double *share)
{
    Pose pose = posed(animation, phase);
    FramePalette colors;
    animation_palette(animation, phase, &colors);
    ColorTable color_table = color_table_new(&colors, &pose, strongest);
    *share = pose.share;
    pose_free(&pose);
    return color_table;
}

static bool accumulate_layer(Frame *frame, const Animation *animation, int layer, Error *error)
{
    AccumulateJob job = frame->job;
    double share = 0;
    ColorTable color_table =
        color_table_of(animation, job.options->phase, frame->strongest, &share);
    job.animation = animation;
    job.color_table = &color_table;
    job.stream = layer;
    job.samples *= share;
    bool ok = true;
    if (frame->by_importance && share > 0)
        ok = accumulate_by_importance(&job, &frame->tonemap, &frame->tally, error);
    else if (share > 0)
        ok = accumulate(&job, &frame->tally, error);
    frame->total_share += share;
    free(color_table.entries);
    return ok;
}

static void tonemap(Frame *frame)
{
    const AccumulateJob *job = &frame->job;
    const int threads = job->options->threads, height = frame->tonemap.picture->height;
    const double taken = frame->tally.samples / fmax(frame->total_share, MIN_SHARE);
    // However many weighted samples it took, the blur is that of the plain ones that were asked
    // for.
    const double nominal = frame->by_importance && taken > 0 ? job->samples : fmax(taken, 1);
    const double unit = color_table_unit(frame->strongest) * (taken > 0 ? taken / nominal : 1);
    tonemap_job_prepare(&frame->tonemap, job->attributes, unit, llround(nominal));
    // Each band rereads the cells along its edges, so they are as tall as the threads allow.
    Bands bands = {job->kernel, &frame->tonemap,
                   (int)clamp(ceil(height / (4.0 * threads)), MIN_BAND, MAX_BAND)};
    workers_run(threads, (height - 1) / bands.rows + 1, tonemap_band, &bands, NULL);
}

static bool accumulate_and_tonemap(Frame *frame, const DeKernels *de_kernels, Picture *picture,
                                   Error *error)
{
    AccumulateJob *job = &frame->job;
    Histogram histogram;
    int width = (picture->width + 2 * de_kernels->reach) * de_kernels->oversample;
    int height = (picture->height + 2 * de_kernels->reach) * de_kernels->oversample;
    if (!histogram_open(&histogram, width, height, error))
        return false;
    Plotters plotters = {.samples = job->samples};
    job->histogram = &histogram;
    job->plotters = &plotters;
    job->center[0] = width / 2.0 + job->attributes->pixel_shift[0] * de_kernels->oversample;
    job->center[1] = height / 2.0 + job->attributes->pixel_shift[1] * de_kernels->oversample;
    frame->tonemap = (TonemapJob){&histogram, de_kernels, .seed = (uint32_t)job->options->seed,
                                  .picture = picture};
    if (frame->by_importance)
        tonemap_job_prepare(&frame->tonemap, job->attributes, color_table_unit(frame->strongest),
                            llround(job->samples));
    Animation animation = *job->animation;
    bool ok = accumulate_layer(frame, &animation, 0, error);
    for (int layer = 1; ok && animation_next_layer(&animation); layer++)
        ok = accumulate_layer(frame, &animation, layer, error);
    plotters_close(&plotters);
    if (ok)
        tonemap(frame);
    histogram_close(&histogram);
    job->histogram = NULL;
    job->plotters = NULL;
    frame->tonemap.histogram = NULL;
    return ok;
}

bool flame_draw(const FlameGenome *from, const FlameGenome *to, const FrameOptions *options,
                Picture *picture, Error *error)
{
    Animation animation = animation_new(from, to, options, (Size){picture->width, picture->height});
    Pose pose = posed(&animation, options->phase);
    double quality =
        options->quality > 0 ? options->quality : attributes_samples_per_pixel(&pose.attributes);
    const FlameKernel *kernel = flame_kernel_choose(error);
    bool ok = kernel && check_cost(&pose.attributes, quality, picture, error);
    if (ok) {
        DeKernels de_kernels = de_kernels_new(&pose.attributes);
        Frame frame = {{kernel, &animation, options, &pose.attributes,
                        .samples = quality * picture->width * picture->height, .progress = {0, 1}},
                       .strongest = strongest_of_layers(animation, options->phase)};
        frame.by_importance =
            !options->plain_sampling && !has_layers(animation) &&
            importance_suits(&frame.job, &pose, (double)picture->width * picture->height);
        ok = accumulate_and_tonemap(&frame, &de_kernels, picture, error);
        de_kernels_free(&de_kernels);
    }
    pose_free(&pose);
    return ok;
}
