// SPDX-License-Identifier: GPL-2.0-or-later
// Fills a histogram with one frame's samples, on all threads.
#pragma once

#include "render/core/frame_options.h"
#include "render/species/flame/kernel/kernel.h"

// A plotter for each thread that has had work. A frame's jobs share them, as their memory is slow
// to map.
typedef struct {
    Plotter *items;
    int count;
    double samples; // in the whole frame
} Plotters;

void plotters_close(Plotters *plotters);

typedef struct {
    const FlameKernel *kernel;
    const Animation *animation;
    const FrameOptions *options;
    const FlameAttributes *attributes; // in the middle of the frame
    const ColorTable *color_table;
    const WeightWindows *windows; // with a weighted table, or NULL
    Histogram *histogram;
    Plotters *plotters;
    double center[2];   // of the picture, in cells
    int stream;         // of random numbers; each job of a frame has its own
    double samples;     // wanted, where a weighted one counts as its weight in plain ones
    double progress[2]; // the part of the frame's work that this is, from 0 to 1
} AccumulateJob;

// What was done, in view or not.
typedef struct {
    double samples; // counted as in the job
    double moves;   // of single points, which is what takes the time
} Tally;

// Adds to the tally.
MUST_CHECK bool accumulate(const AccumulateJob *job, Tally *tally, Error *error);

// Poses the job's flame at a phase, and compiles that.
void accumulate_job_compile(const AccumulateJob *job, double phase, Pose *pose,
                            CompiledFlame *compiled);
