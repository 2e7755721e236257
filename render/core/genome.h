// SPDX-License-Identifier: GPL-2.0-or-later
// A genome of any species, and its pictures.
#pragma once

#include "render/core/species.h"

typedef struct {
    const Species *species;
    void *data;  // the species' own type, such as FlameGenome
    char *label; // "FILE" or "FILE#INDEX", for messages
    Tags tags;
} Genome;

// Safe on a zeroed genome, and leaves it zeroed.
void genome_free(Genome *genome);

// As text that needs no other file, to free.
char *genome_to_text(const Genome *genome);

// The picture that it was designed for.
Size genome_size(const Genome *genome);

// A frame of the loop, or of the transition if `to` is not NULL. Between two species, that is a
// dissolve of the moving loops. The caller makes the picture, at any size. Several threads may draw
// one genome at once.
MUST_CHECK bool genome_draw(const Genome *genome, const Genome *to, const FrameOptions *options,
                            Picture *picture, Error *error);
// The same, but in a dissolve between two species `to` has options of its own.
MUST_CHECK bool genome_draw_each(const Genome *genome, const Genome *to,
                                 const FrameOptions *options, const FrameOptions *to_options,
                                 Picture *picture, Error *error);

// Fails if small trial pictures show nothing, all round the loop.
MUST_CHECK bool genome_check_visible(const Genome *genome, Error *error);

bool genome_stands_still(const Genome *genome);
// Changes only a genome whose loop stands still.
void genome_animate(Genome *genome);
