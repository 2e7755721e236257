// SPDX-License-Identifier: GPL-2.0-or-later
#include "render/io/frame_writer.h"

#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/log.h"
#include "base/memory.h"
#include "base/progress.h"
#include "base/random.h"
#include "render/core/numbers.h"
#include "render/core/quality_plan.h"
#include "render/io/png_file.h"
#include "render/io/video/encoder.h"
#include "render/species/registry.h"

// The path of one frame of a series, to free, or NULL if the name has no place for the number.
static char *numbered_path(const char *path, int frame)
{
    for (const char *mark = path_name(path); (mark = strchr(mark, '%')); mark++) {
        size_t digits = strspn(mark + 1, "0123456789");
        if (digits <= 2 && mark[1 + digits] == 'd')
            return format_string("%.*s%0*d%s", (int)(mark - path), path,
                                 (int)strtol(mark + 1, NULL, 10), frame, mark + digits + 2);
    }
    return NULL;
}

OutputFormat output_format(const char *path)
{
    if (strcasecmp(path_extension(path), ".mp4") == 0)
        return OUTPUT_MP4;
    if (strcasecmp(path_extension(path), ".png") != 0)
        return OUTPUT_UNKNOWN;
    char *numbered = numbered_path(path, 0);
    OutputFormat kind = numbered ? OUTPUT_SERIES : OUTPUT_PNG;
    free(numbered);
    return kind;
}

typedef struct {
    FrameOptions options;
    Picture picture;
    bool drawn;
    Error error;
} FrameSlot;

typedef struct {
    const FrameSequence *sequence;
    QualityPlan plan;
    Progress progress;
    int done;
    Encoder *encoder;
    FrameSlot *slots; // one for each frame that is drawn at once
    int slot_count;
} Job;

// A frame has parts that only one thread can do, so a large machine draws several at once.
static int frames_at_once(const FrameSequence *sequence)
{
    enum { THREADS_A_FRAME = 4, MAX_PIXELS = 1 << 24 };
    int fit = MAX_PIXELS / (sequence->size.width * sequence->size.height);
    return max_int(
        min_int(sequence->options.threads / THREADS_A_FRAME, min_int(sequence->count, fit)), 1);
}

static bool show_progress(void *context, double fraction)
{
    Job *job = context;
    if (!job->sequence->count_frames)
        progress_update(&job->progress, (job->done + fraction) / job->sequence->count);
    return true;
}

// What a frame's PNG carries: the genome of that very frame where the species has one.
static char *carried_text(const FrameSequence *sequence, const FrameOptions *options)
{
    const Species *species = sequence->from->species;
    if (!species->freeze || (sequence->to && sequence->to->species != species))
        return genome_to_text(sequence->from);
    const void *to = sequence->to ? sequence->to->data : NULL;
    Genome frozen = {species, species->freeze(sequence->from->data, to, options, sequence->size),
                     .tags = tags_copy(&sequence->from->tags)};
    char *text = genome_to_text(&frozen);
    genome_free(&frozen);
    return text;
}

static bool store_png(const FrameSequence *sequence, const FrameOptions *options,
                      const Picture *picture, int frame, Error *error)
{
    char *numbered = sequence->length ? numbered_path(sequence->output, frame) : NULL;
    char *text = carried_text(sequence, options);
    PngOptions png = {sequence->depth, species_png_keyword(sequence->from->species), text};
    bool ok = png_file_write(numbered ? numbered : sequence->output, picture, &png, error);
    free(text);
    free(numbered);
    return ok;
}

static double frame_length(const FrameSequence *sequence)
{
    return sequence->length ? 1.0 / sequence->length : 0;
}

static void draw_frame(void *context, int index, int thread)
{
    (void)thread;
    Job *job = context;
    const FrameSequence *sequence = job->sequence;
    FrameSlot *slot = &job->slots[index];
    int frame = sequence->first + job->done + index;
    ProgressCallback progress = {show_progress, job};
    FrameOptions *options = &slot->options;
    *options = sequence->options;
    options->threads = (sequence->options.threads + index) / job->slot_count;
    options->progress = job->slot_count == 1 ? &progress : NULL;
    options->frame_length = frame_length(sequence);
    options->phase = frame * options->frame_length;
    if (sequence->fresh_grain)
        options->seed = random_stream(options->seed, frame).state;
    FrameOptions to_options = *options;
    quality_plan_apply(&job->plan, options, &to_options);
    slot->drawn = genome_draw_each(sequence->from, sequence->to, options, &to_options,
                                   &slot->picture, &slot->error);
    options->progress = NULL;
}

static bool store_frame(Job *job, const FrameSlot *slot, Error *error)
{
    const FrameSequence *sequence = job->sequence;
    if (!slot->drawn)
        return error_set(error, "%s", slot->error.message);
    if (job->encoder ? !encoder_add(job->encoder, &slot->picture, error)
                     : !store_png(sequence, &slot->options, &slot->picture,
                                  sequence->first + job->done, error))
        return false;
    job->done++;
    show_progress(job, 0);
    if (sequence->count_frames) {
        printf("progress %d %d\n", job->done, sequence->count);
        fflush(stdout);
    }
    return true;
}

static bool make_frames(Job *job, Error *error)
{
    while (job->done < job->sequence->count) {
        int count = min_int(job->slot_count, job->sequence->count - job->done);
        workers_run(count, count, draw_frame, job, NULL);
        for (int i = 0; i < count; i++)
            if (!store_frame(job, &job->slots[i], error))
                return false;
    }
    return !job->encoder || encoder_commit(job->encoder, error);
}

// Finds out whether the output can be written before the work is done.
static bool prepare_output(Job *job, Error *error)
{
    const FrameSequence *sequence = job->sequence;
    OutputFormat kind = output_format(sequence->output);
    if (kind == OUTPUT_MP4) {
        job->encoder =
            encoder_open(sequence->output, sequence->size, sequence->count, sequence->crf, error);
        return job->encoder;
    }
    char *folder = path_folder(sequence->output);
    NewFile trial = {0};
    bool ok = (kind != OUTPUT_SERIES || folder_make(folder, error)) &&
              new_file_open(&trial, sequence->output, error);
    new_file_discard(&trial);
    free(folder);
    return ok;
}

static void show_plan(const QualityPlan *plan, const FrameSequence *sequence)
{
    double ceiling = quality_ceiling(&sequence->options);
    const char *remark = fmax(plan->middle, fmax(plan->start, plan->end)) < ceiling
                             ? ""
                             : "; at the ceiling, more noise is left than was asked for";
    if (plan->from_is_sampled && plan->to_is_sampled)
        log_info("quality %.0f at the start, %.0f halfway and %.0f at the end%s", plan->start,
                 plan->middle, plan->end, remark);
    else if (plan->from_is_sampled || plan->to_is_sampled)
        log_info("quality %.0f%s", plan->middle, remark);
}

static bool plan_quality(Job *job, Error *error)
{
    const FrameSequence *sequence = job->sequence;
    if (sequence->noise <= 0)
        return true;
    FrameOptions options = sequence->options;
    options.frame_length = frame_length(sequence);
    if (!quality_plan_make(sequence->from, sequence->to, sequence->size, &options, sequence->noise,
                           &job->plan, error))
        return false;
    if (!sequence->count_frames)
        show_plan(&job->plan, sequence);
    // The trials are no guide to the time that is left.
    job->progress = progress_start(path_name(sequence->output));
    return true;
}

bool frame_writer_run(const FrameSequence *sequence, Error *error)
{
    Job job = {.sequence = sequence, .progress = progress_start(path_name(sequence->output))};
    job.slot_count = frames_at_once(sequence);
    job.slots = allocate(job.slot_count, sizeof *job.slots);
    for (int i = 0; i < job.slot_count; i++)
        job.slots[i].picture = picture_new(sequence->size.width, sequence->size.height);
    bool ok = prepare_output(&job, error) && plan_quality(&job, error) && make_frames(&job, error);
    progress_finish(&job.progress);
    encoder_close(job.encoder);
    for (int i = 0; i < job.slot_count; i++)
        picture_free(&job.slots[i].picture);
    free(job.slots);
    return ok;
}
