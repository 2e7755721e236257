// SPDX-License-Identifier: GPL-2.0-or-later
// Where a frame needs a finer quantiser than the rest of its clip.
#pragma once

#include <libavutil/frame.h>

// The RMS difference between two frames' luma, in 8-bit levels.
double adaptive_quant_motion(const AVFrame *a, const AVFrame *b);

// Attaches the offsets from its clip's quantiser for a frame that is `from_end` frames from the
// clip's nearer end, and differs from its neighbour by `motion`.
void adaptive_quant_attach(AVFrame *frame, double quantizer, int from_end, double motion);
