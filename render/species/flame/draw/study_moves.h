// SPDX-License-Identifier: GPL-2.0-or-later
// Puts a sample of a flame's points through every xform, to see where each leads.
#pragma once

#include "render/species/flame/draw/accumulate.h"
#include "render/species/flame/draw/blocks.h"

typedef struct {
    int slot;     // xform * WINDOW_CELLS + the cell of the grid that the point was in
    int next;     // the cell that it reached
    float weight; // the point's in plain samples, times the chance of the xform
    float noise;  // of one sample where it was then seen
} StudiedMove;

typedef struct {
    const AccumulateJob *job;      // with a weighted table
    const CompiledFlame *compiled; // the points come from its windows, if it has any
    const WeightWindows *grid;
    const Blocks *blocks;
    const float *block_noises; // the visible noise that one more sample would add in each
    StudiedMove *moves;
    int count;
} Study;

// Fits the grid of the windows to where the flame's plain points go.
void study_fit_grid(const Study *study, WeightWindows *windows);
// Gives the study about this many moves, in place of any that it had. They are to free.
void study_moves(Study *study, double wanted);
