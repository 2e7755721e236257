// SPDX-License-Identifier: GPL-2.0-or-later
// still, loop and transition.

#include <string.h>

#include "base/file.h"
#include "base/log.h"
#include "base/options.h"
#include "render/commands/commands.h"
#include "render/core/limits.h"
#include "render/io/frame_writer.h"
#include "render/io/genome_file.h"
#include "render/io/png_file.h"
#include "render/io/video/clip.h"
#include "render/io/video/encoder.h"

enum { DEFAULT_FRAMES = 768, STILL_OPTIONS = 10 };

typedef struct {
    FrameSequence sequence;
    Operands genomes;
    bool lenient, animate;
} Request;

static void choose_frames(FrameSequence *sequence, int frame, const char *range)
{
    char extra;
    sequence->count = sequence->length;
    if (frame >= 0 && range)
        options_misuse("give --frame or --range, not both");
    if (frame >= 0) {
        sequence->first = frame;
        sequence->count = 1;
    }
    if (range && sscanf(range, "%6d:%6d%c", &sequence->first, &sequence->count, &extra) != 2)
        options_misuse("--range takes FIRST:COUNT, not \"%s\"", range);
    if (sequence->first < 0 || sequence->count < 1 ||
        sequence->first + sequence->count > sequence->length)
        options_misuse("a clip of %d frames has frames 0 to %d", sequence->length,
                       sequence->length - 1);
}

static void check_output(const FrameSequence *sequence)
{
    if (!sequence->output)
        options_misuse("name the output with -o");
    OutputFormat kind = output_format(sequence->output);
    if (kind == OUTPUT_UNKNOWN || (kind == OUTPUT_MP4 && !sequence->length))
        options_misuse("%s: the output must end in .png%s", sequence->output,
                       sequence->length ? " or .mp4" : "");
    if (kind == OUTPUT_PNG && sequence->count > 1)
        options_misuse("%s: a PNG holds one frame; give --frame K, or a name such as %%04d.png",
                       sequence->output);
    if (sequence->depth != 8 && (sequence->depth != 16 || kind == OUTPUT_MP4))
        options_misuse("--depth is 8 or 16 for PNGs, and 8 for clips");
    if (kind == OUTPUT_MP4 && (sequence->size.width % 2 || sequence->size.height % 2))
        options_misuse("a clip's width and height must be even");
}

static Request read_request(int argc, char **argv, int genomes, bool moving, const char *help)
{
    Request request = {
        .sequence = {
            .options.threads = workers_available(), .count = 1, .depth = 8, .crf = DEFAULT_CRF}};
    FrameSequence *sequence = &request.sequence;
    int frame = -1;
    const char *range = NULL;
    Option options[] = {
        {"output", 'o', .text = &sequence->output},
        {"size", .size = &sequence->size, .minimum = 1, .maximum = MAX_SIDE},
        {"quality", .real = &sequence->options.quality, .minimum = MIN_QUALITY,
         .maximum = MAX_QUALITY},
        {"noise", .real = &sequence->noise, .minimum = MIN_NOISE, .maximum = MAX_NOISE},
        {"oversample", .integer = &sequence->options.oversample, .minimum = 1,
         .maximum = MAX_OVERSAMPLE},
        {"seed", .wide = &sequence->options.seed},
        {"threads", .integer = &sequence->options.threads, .minimum = 1, .maximum = MAX_THREADS},
        {"depth", .integer = &sequence->depth, .minimum = 8, .maximum = 16},
        {"plain-sampling", .flag = &sequence->options.plain_sampling},
        {"ignore-unknown", .flag = &request.lenient},
        [STILL_OPTIONS] = {"frames", .integer = &sequence->length, .minimum = 1,
                           .maximum = MAX_FRAMES},
        {"frame", .integer = &frame, .maximum = MAX_FRAMES},
        {"range", .text = &range},
        {"crf", .real = &sequence->crf, .minimum = 1, .maximum = 40},
        {"animate", .flag = &request.animate},
        {"fresh-grain", .flag = &sequence->fresh_grain},
        {"progress", .flag = &sequence->count_frames},
        {0},
    };
    if (moving)
        sequence->length = DEFAULT_FRAMES;
    else
        options[STILL_OPTIONS].name = NULL;
    request.genomes = options_parse(argc, argv, options, help);
    if (request.genomes.count != genomes)
        options_misuse("%s takes %s", argv[0], genomes == 1 ? "one genome" : "two genomes");
    if (moving)
        choose_frames(sequence, frame, range);
    check_output(sequence);
    return request;
}

static Size own_size(const Genome *genome, const char *output)
{
    Size size = genome_size(genome);
    if (output_format(output) == OUTPUT_MP4)
        return (Size){size.width + size.width % 2, size.height + size.height % 2};
    return size;
}

static int draw(const Request *request)
{
    Error error;
    Genome genomes[2] = {0};
    bool ok = true;
    for (int i = 0; ok && i < request->genomes.count; i++)
        ok = genome_load(&genomes[i], request->genomes.items[i], request->lenient, &error) &&
             genome_check_visible(&genomes[i], &error);
    for (int i = 0; ok && request->animate && i < request->genomes.count; i++)
        genome_animate(&genomes[i]);
    // A frame or a chunk is part of a job that has been warned about already.
    bool is_whole_loop = request->genomes.count == 1 && request->sequence.length > 1 &&
                         request->sequence.count == request->sequence.length;
    if (ok && is_whole_loop && genome_stands_still(&genomes[0]))
        log_warning(STANDSTILL_WARNING, genomes[0].label);
    FrameSequence sequence = request->sequence;
    sequence.from = &genomes[0];
    sequence.to = genomes[1].data ? &genomes[1] : NULL;
    if (sequence.from->data && sequence.size.width == 0)
        sequence.size = own_size(sequence.from, sequence.output);
    ok = ok && frame_writer_run(&sequence, &error);
    genome_free(&genomes[0]);
    genome_free(&genomes[1]);
    return ok ? 0 : log_failure(&error);
}

static int copy_first_frame(const char *clip, const FrameSequence *sequence)
{
    Error error;
    Picture picture = {0};
    bool ok =
        clip_first_frame(clip, sequence->size, &picture, &error) &&
        png_file_write(sequence->output, &picture, &(PngOptions){.depth = sequence->depth}, &error);
    picture_free(&picture);
    return ok ? 0 : log_failure(&error);
}

#define DRAWING_HELP                                                                              \
    "  --size WxH           shows the same width of the plane at any size\n"                      \
    "  --quality N          samples per pixel, or fewer weighted ones that leave no more noise\n" \
    "  --plain-sampling     take every one of those samples, and weight none\n"                   \
    "  --noise LEVELS       take only the samples that leave this much noise, as an RMS in\n"     \
    "                       8-bit levels; --quality is then the ceiling (default 20000)\n"        \
    "  --oversample N       histogram cells along each side of a pixel\n"                         \
    "  --seed N             the same seed gives the same picture (default 0)\n"                   \
    "  --threads N          by default, one for each core\n"                                      \
    "  --depth 8|16         bits per channel in PNGs (default 8)\n" IGNORE_UNKNOWN_HELP

#define OPTIONS_HEADING \
    "\n"                \
    "Options (size, quality and oversampling are by default the genome's own):\n"

#define CLIP_HELP                                                                               \
    "  -o, --output FILE    an MP4, a PNG of one frame, or DIR/%04d.png for a PNG of each\n"    \
    "  --frames N           length, at 30 frames a second (default 768)\n"                      \
    "  --frame K            only frame K, counting from 0\n"                                    \
    "  --range FIRST:COUNT  only these frames; `join` puts such chunks together\n"              \
    "  --crf N              the H.264 quantiser, 1 to 40; lower is finer and larger (default "  \
    "22).\n"                                                                                    \
    "                       It is x264's rate factor, set up to be constant through the clip\n" \
    "  --fresh-grain        new random numbers in every frame\n"                                \
    "  --progress           print \"progress DONE TOTAL\" after each frame\n" ANIMATE_HELP

static const char still_help[] = GENOME_HELP OPTIONS_HEADING
    "  -o, --output FILE    the PNG to write\n" DRAWING_HELP "\n"
    "Example:\n"
    "  dreams-render still sheep.flam3 --size 3840x2160 --quality 2000 --depth 16 -o print.png\n";

int command_still(int argc, char **argv)
{
    Request request = read_request(argc, argv, 1, false, still_help);
    const char *input = request.genomes.items[0], *extension = path_extension(input);
    if (strcasecmp(extension, ".mp4") == 0 || strcasecmp(extension, ".avi") == 0)
        return copy_first_frame(input, &request.sequence);
    return draw(&request);
}

static const char loop_help[] = GENOME_HELP OPTIONS_HEADING CLIP_HELP DRAWING_HELP
    "\n"
    "Example:\n"
    "  dreams-render loop sheep.flam3 --size 1280x720 --quality 100 --frames 240 -o loop.mp4\n";

int command_loop(int argc, char **argv)
{
    Request request = read_request(argc, argv, 1, true, loop_help);
    return draw(&request);
}

static const char transition_help[] = GENOME_HELP OPTIONS_HEADING CLIP_HELP DRAWING_HELP
    "\n"
    "Example:\n"
    "  dreams-render transition 'batch.flame#0' 'batch.flame#1' --frame 384 -o halfway.png\n";

int command_transition(int argc, char **argv)
{
    Request request = read_request(argc, argv, 2, true, transition_help);
    return draw(&request);
}
