// SPDX-License-Identifier: GPL-2.0-or-later
// Draws a run of frames and stores them: as a PNG, a numbered series of PNGs, or a clip.
#pragma once

#include "render/core/genome.h"

typedef struct {
    const Genome *from, *to; // `to` is NULL unless this is a transition
    Size size;
    FrameOptions options; // its time and progress callback are set for each frame
    double noise;         // if not 0, the level that decides the quality; see quality_plan.h
    int length;           // frames in the whole clip, or 0 for a still
    int first, count;     // the frames to draw
    bool fresh_grain;     // new random numbers for every frame
    const char *output;
    int depth;         // of PNGs
    double crf;        // of clips
    bool count_frames; // print "progress DONE TOTAL" lines rather than show progress
} FrameSequence;

typedef enum { OUTPUT_UNKNOWN, OUTPUT_PNG, OUTPUT_SERIES, OUTPUT_MP4 } OutputFormat;

// By the extension. The name of a series holds "%d" or a form such as "%04d".
OutputFormat output_format(const char *path);

// Each file appears only when it is whole. After a failure, the earlier PNGs of a series remain.
MUST_CHECK bool frame_writer_run(const FrameSequence *sequence, Error *error);
