// SPDX-License-Identifier: GPL-2.0-or-later
// The types that the variations' formulas share with the rest. They are apart from it because the
// formulas are slow to compile.
#pragma once

#include <stdint.h>

// x' = xx * x + yx * y + x, and likewise y'.
typedef struct {
    float xx, xy, yx, yy, x, y;
} FloatAffine;

// The palette, for formulas to look at.
enum { KERNEL_PALETTE_SIZE = 256 };
typedef struct {
    float channels[3][KERNEL_PALETTE_SIZE];
} KernelPalette;

// A point's marks. With MARK_RGB, the three low bytes are the colour to plot it in.
enum { MARK_HIDDEN = INT32_MIN, MARK_RGB = 1 << 24 };
