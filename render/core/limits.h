// SPDX-License-Identifier: GPL-2.0-or-later
// What the renderer refuses. All are well above real use; docs/reference/genomes.md lists them.
#pragma once

enum {
    MAX_FILE_BYTES = 256 << 20, // a PNG print may carry a genome
    MAX_TEXT_BYTES = 64 << 20,  // after decompression
    MAX_GENOME_BYTES = 8 << 20,
    MAX_NESTING = 5000,
    MAX_ATTRIBUTES = 2000,
    MAX_XFORMS = 500,
    MAX_FINALS = 32,
    MAX_LAYERS = 32,
    MAX_XFORMS_AND_MOTIONS = 20000, // in all layers, as is the next
    MAX_XFORM_ATTRIBUTES = 200000,
    MAX_MOTIONS = 32, // in one xform, as are the next two
    MAX_TERMS = 160,
    MAX_PARAMETERS = 400,
    MAX_SIDE = 16384,
    MAX_OVERSAMPLE = 16,
    MAX_CELLS = 1 << 29,       // pixels times the square of the oversampling
    MAX_CELLS_ACROSS = 60000,  // the width or height times the oversampling
    MAX_ESTIMATOR_CELLS = 200, // its radius times the oversampling
    MAX_QUALITY = 1000000,
    MAX_FRAMES = 100000,
    MAX_THREADS = 1024,
    MAX_CHILDREN = 1000,
    MAX_THUMBNAIL_SIDE = 1920,
};

#define MIN_QUALITY 0.01
#define MIN_NOISE 0.1 // in 8-bit levels, as is the next
#define MAX_NOISE 50
#define MIN_SHARE 1e-6 // of a layer
