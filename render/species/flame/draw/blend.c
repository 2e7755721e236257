// SPDX-License-Identifier: GPL-2.0-or-later
#include "render/species/flame/draw/blend.h"

#include "render/core/dissolve.h"
#include "render/core/numbers.h"

enum { KNOTS = 32, TRIAL_WIDTH = 32, TRIAL_QUALITY = 30 };

// Of the duller end's contrast: a crossfade with less is replaced, and one with twice that is kept.
#define DULL 0.12

static bool draw_loop(const void *flame, const FrameOptions *options, Picture *picture,
                      Error *error)
{
    return flame_draw(flame, NULL, options, picture, error);
}

// The standard deviation of a small picture, or 0 if it cannot be drawn.
static double contrast_at(const FlameGenome *from, const FlameGenome *to, double phase, Size size)
{
    Picture trial = picture_new(TRIAL_WIDTH,
                                (int)clamp((double)TRIAL_WIDTH * size.height / size.width, 8, 128));
    FrameOptions options = {.phase = phase,
                            .frame_length = 1e-6,
                            .quality = TRIAL_QUALITY,
                            .oversample = 1,
                            .threads = 1};
    double sum = 0, squares = 0, count = trial.width * trial.height;
    bool drawn = flame_draw(from, to, &options, &trial, &(Error){0});
    for (int y = 0; drawn && y < trial.height; y++)
        for (int x = 0; x < trial.width; x++) {
            double level = picture_row(&trial, 0, y)[x] + picture_row(&trial, 1, y)[x] +
                           picture_row(&trial, 2, y)[x];
            sum += level;
            squares += level * level;
        }
    picture_free(&trial);
    return sqrt(fmax(squares / count - pow(sum / count, 2), 0));
}

// Editors' flames often throw their points far away and rely on one xform to bring them back, so
// that the flames between two of them show nothing. This is 1 there, and rises smoothly beforehand.
// It is judged at fixed phases, so that every frame and chunk agrees.
static double emptiness(const FlameGenome *from, const FlameGenome *to, double phase, Size size)
{
    double usual = fmin(contrast_at(from, NULL, 0, size), contrast_at(to, NULL, 0, size));
    int knot = (int)(phase * KNOTS);
    double empty[4] = {0};
    for (int i = 0, at = knot - 1; usual > 0 && i < 4; i++, at++)
        if (at > 0 && at < KNOTS)
            empty[i] =
                smoothstep(2 - contrast_at(from, to, (double)at / KNOTS, size) / (DULL * usual));
    double between = fmax(empty[1], empty[2]);
    return mix(fmax(empty[0], between), fmax(between, empty[3]), smoothstep(phase * KNOTS - knot));
}

static bool draw_crossfade(const FlameGenome *from, const FlameGenome *to,
                           const FrameOptions *options, Picture *picture, Error *error)
{
    // flam3 defines the transitions between its own flames.
    double empty =
        flame_is_plain(from) && flame_is_plain(to)
            ? 0
            : emptiness(from, to, options->phase, (Size){picture->width, picture->height});
    double of_to = empty * smoothstep(options->phase), of_from = empty - of_to;
    if (!flame_draw(from, empty < 1 ? to : NULL, options, picture, error))
        return false;
    if (empty > 0 && empty < 1 &&
        !dissolve_to_loop(draw_loop, from, options, of_from / (1 - of_to), picture, error))
        return false;
    return of_to <= 0 || dissolve_to_loop(draw_loop, to, options, of_to, picture, error);
}

// Next to either end, a transition is dissolved with that end's loop. Genes alone cannot always
// meet it: a millionth of the other sheep's variation may swamp an xform with huge coefficients, or
// throw far points to infinity, and more xforms give another grain.
bool flame_draw_blend(const FlameGenome *from, const FlameGenome *to, const FrameOptions *options,
                      Picture *picture, Error *error)
{
    const FlameGenome *nearer = options->phase < 0.5 ? from : to;
    double from_end = fmin(options->phase, 1 - options->phase);
    double span = fmin(16 * options->frame_length, 0.5);
    if (from_end <= 0)
        return draw_loop(nearer, options, picture, error);
    return draw_crossfade(from, to, options, picture, error) &&
           (from_end >= span || dissolve_to_loop(draw_loop, nearer, options,
                                                 1 - smoothstep(from_end / span), picture, error));
}
