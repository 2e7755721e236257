// SPDX-License-Identifier: GPL-2.0-or-later
#include "render/core/genome.h"

#include <stdlib.h>

#include "base/text_buffer.h"
#include "render/core/dissolve.h"
#include "render/core/numbers.h"

void genome_free(Genome *genome)
{
    if (genome->data)
        genome->species->free(genome->data);
    free(genome->label);
    tags_free(&genome->tags);
    *genome = (Genome){0};
}

char *genome_to_text(const Genome *genome)
{
    TextBuffer text;
    FILE *out = text_buffer_open(&text);
    if (!genome->species->store_tags) {
        Tags tags = genome->tags;
        tags.text[TAG_SPECIES] = (char *)genome->species->name;
        tags_write(&tags, out);
    }
    genome->species->write(genome->data, out);
    return text_buffer_close(&text);
}

Size genome_size(const Genome *genome)
{
    return genome->species->size ? genome->species->size(genome->data) : (Size){1280, 720};
}

bool genome_draw(const Genome *genome, const Genome *to, const FrameOptions *options,
                 Picture *picture, Error *error)
{
    return genome_draw_each(genome, to, options, options, picture, error);
}

bool genome_draw_each(const Genome *genome, const Genome *to, const FrameOptions *options,
                      const FrameOptions *to_options, Picture *picture, Error *error)
{
    const Species *species = genome->species;
    if (to && to->species != species)
        return genome_draw(genome, NULL, options, picture, error) &&
               (dissolve_to_loop(to->species->draw_loop, to->data, to_options,
                                 smoothstep(options->phase), picture, error) ||
                error_prefix(error, "%s", to->label));
    bool ok = to ? species->draw_blend(genome->data, to->data, options, picture, error)
                 : species->draw_loop(genome->data, options, picture, error);
    return ok || error_prefix(error, "%s", genome->label);
}

bool genome_check_visible(const Genome *genome, Error *error)
{
    enum { SIDE = 64, TRIALS = 7 };
    Size size = genome_size(genome);
    double shrink = (double)SIDE / max_int(size.width, size.height);
    Picture picture = picture_new((int)ceil(size.width * shrink), (int)ceil(size.height * shrink));
    bool ok = true, plain = true;
    // Nearly every genome passes the first, quick trial.
    for (int trial = 0; ok && plain && trial <= TRIALS; trial++) {
        FrameOptions options = {.phase = (double)trial / TRIALS,
                                .frame_length = trial ? 1e-6 : 0,
                                .quality = trial ? 1000 : 20,
                                .oversample = 1,
                                .threads = 1};
        ok = genome_draw(genome, NULL, &options, &picture, error);
        plain = ok && picture_is_plain(&picture);
    }
    picture_free(&picture);
    if (plain)
        return error_set(error, "%s: draws nothing: it is out of view, invisible or too dark",
                         genome->label);
    return ok;
}

bool genome_stands_still(const Genome *genome)
{
    return genome->species->stands_still && genome->species->stands_still(genome->data);
}

void genome_animate(Genome *genome)
{
    if (genome_stands_still(genome))
        genome->species->set_moving(genome->data);
}
