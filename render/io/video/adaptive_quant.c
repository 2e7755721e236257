// SPDX-License-Identifier: GPL-2.0-or-later
#include "render/io/video/adaptive_quant.h"

#include <stdlib.h>

#include "base/memory.h"
#include "render/core/numbers.h"

// Offsets are in steps of the quantiser, of which six halve the coding errors.
enum { BLOCK = 16, QUANTIZER_RANGE = 51 };

static int squared(int value)
{
    return value * value;
}

double adaptive_quant_motion(const AVFrame *a, const AVFrame *b)
{
    int64_t sum = 0;
    for (int y = 0; y < a->height; y++)
        for (int x = 0; x < a->width; x++)
            sum += squared(a->data[0][y * a->linesize[0] + x] - b->data[0][y * b->linesize[0] + x]);
    return sqrt((double)sum / a->width / a->height);
}

// A key frame has coding errors unrelated to those of the frame before, and a slow flame does not
// hide the change. So both ends of a clip have a quantiser whose errors are small beside the
// motion, whatever the rest has. It is reached at a fixed pace, since a sudden sharpening would
// show too.
static double for_join(double quantizer, int from_end, double motion)
{
    const double hidden_by_one_level = 3, least_motion = 0.25, steps_per_frame = 2;
    double at_join = hidden_by_one_level + 6 * log2(fmax(motion, least_motion));
    return clamp(quantizer - (at_join + steps_per_frame * from_end), 0, quantizer);
}

// Detail hides coding errors. In a dark, smooth gradient they would show as bands and blocks.
static double for_gradient(const AVFrame *frame, const AVRegionOfInterest *block)
{
    const double masking_detail = 1.5, darkness = 56;
    int sum = 0, detail = 0, count = 0;
    for (int y = block->top; y + 1 < block->bottom; y++) {
        const uint8_t *row = frame->data[0] + y * frame->linesize[0];
        for (int x = block->left; x + 1 < block->right; x++, count++) {
            sum += row[x];
            detail += squared(row[x] - row[x + 1]) + squared(row[x] - row[x + frame->linesize[0]]);
        }
    }
    double roughness = fmax(sqrt(detail / (2.0 * count)), 0.01);
    double dark = clamp(2 - (double)sum / count / darkness, 0, 1);
    return dark * clamp(12 * log2(masking_detail / roughness), 0, 12);
}

void adaptive_quant_attach(AVFrame *frame, double quantizer, int from_end, double motion)
{
    int blocks = round_up(frame->width, BLOCK) / BLOCK * (round_up(frame->height, BLOCK) / BLOCK);
    AVFrameSideData *data = av_frame_new_side_data(frame, AV_FRAME_DATA_REGIONS_OF_INTEREST,
                                                   blocks * sizeof(AVRegionOfInterest));
    require_memory(data);
    AVRegionOfInterest *block = (AVRegionOfInterest *)data->data;
    double everywhere = for_join(quantizer, from_end, motion);
    for (int y = 0; y < frame->height; y += BLOCK) {
        for (int x = 0; x < frame->width; x += BLOCK, block++) {
            *block = (AVRegionOfInterest){.self_size = sizeof *block,
                                          .top = y,
                                          .bottom = min_int(y + BLOCK, frame->height),
                                          .left = x,
                                          .right = min_int(x + BLOCK, frame->width)};
            double steps = fmax(everywhere, for_gradient(frame, block));
            block->qoffset = (AVRational){-(int)lround(steps), QUANTIZER_RANGE};
        }
    }
}
