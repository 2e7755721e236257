// SPDX-License-Identifier: GPL-2.0-or-later
// What one sample adds to its cell, for each colour coordinate and each opacity.
#pragma once

#include <stdint.h>

#include "render/core/limits.h"
#include "render/species/flame/animate/animate.h"
#include "render/species/flame/kernel_data/formula_data.h"

enum { MAX_VISIBILITIES = 65536 / SHADES };

typedef struct {
    uint16_t channels[4]; // red, green, blue, and density, which is never less than the others
} ColorEntry;

// A colour from outside the palette is plotted as one of a cube of colours, which has as many
// entries as a palette. It is rounded at random, so the mean is exact.
enum { CUBE_REDS = 13, CUBE_GREENS = 13, CUBE_BLUES = 12 };

typedef struct {
    ColorEntry *entries;          // SHADES of them for each visibility; to free
    int visibilities[MAX_XFORMS]; // each xform's, or -1 if it is invisible
    int cube_offset; // from a visibility's entries to its cube's, if the pose has marks
    KernelPalette palette;
    // A table for weighted samples has one visibility, whose entries are for a weight of 1. The
    // xforms' strengths go into the weights.
    bool is_weighted;
    float strengths[MAX_XFORMS];
    double unit; // the density of one opaque sample
} ColorTable;

// How much denser than an opaque xform the pose's strongest is drawn; at least 1.
double pose_strength(const Pose *pose);
// The `unit` of every table with this `strongest`.
double color_table_unit(double strongest);
// `strongest` is the pose's strength or more.
ColorTable color_table_new(const FramePalette *colors, const Pose *pose, double strongest);
// For weighted samples. Its unit is that of a `strongest` of 1.
ColorTable color_table_new_weighted(const FramePalette *colors, const Pose *pose);
