// SPDX-License-Identifier: GPL-2.0-or-later
// The chaos game and the histogram, on every kernel that this processor runs.

#include "support/unit.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "flames.h"
#include "render/species/flame/draw/draw.h"
#include "render/species/flame/kernel/kernel.h"

static Picture drawn(const FlameGenome *from, const FlameGenome *to, FrameOptions options,
                     Size size)
{
    Error error;
    Picture picture = picture_new(size.width, size.height);
    assert_ok(flame_draw(from, to, &options, &picture, &error), error);
    return picture;
}

static bool same_and_free(Picture a, Picture b)
{
    bool same = true;
    for (int row = 0; row < 3 * a.height; row++)
        same &= !memcmp((void *)picture_row(&a, 0, row), (void *)picture_row(&b, 0, row),
                        a.width * sizeof(float));
    picture_free(&a);
    picture_free(&b);
    return same;
}

static void assert_in_range_of_colors(const Picture *picture)
{
    for (int row = 0; row < 3 * picture->height; row++)
        for (int x = 0; x < picture->width; x++)
            assert_true(fabsf(picture_row(picture, 0, row)[x] - 0.5F) <= 0.5F);
}

static void the_seed_alone_decides_the_picture(void **state)
{
    (void)state;
    FlameGenome *flame =
        flame_of("<flame scale='40' supersample='2'>"
                 "<xform weight='1' julia='1' coefs='.8 .3 -.3 .8 .2 0'/>"
                 "<xform weight='1' linear='.5' coefs='1 0 0 1 1 0'/>" RED_TO_BLUE "</flame>");
    FrameOptions one = {.phase = 0.3, .frame_length = 0.01, .quality = 2000, .threads = 1},
                 many = one;
    many.threads = 64;
    Size size = {101, 57};
    assert_true(same_and_free(drawn(flame, NULL, one, size), drawn(flame, NULL, many, size)));
    one.quality = many.quality = 10;
    many.seed = 1;
    assert_false(same_and_free(drawn(flame, NULL, one, size), drawn(flame, NULL, many, size)));
    flame_free(flame);
}

// Too few samples to gain by, but enough to take every path.
static void weights_keep_to_the_seed_and_to_the_range_of_colors(void **state)
{
    (void)state;
    Random random = {7};
    setenv("DREAMS_WEIGHTED_FROM", "0", true);
    for (int i = 0; i < 8; i++) {
        char *text = random_flame_text(&random);
        FlameGenome *flame = flame_of(text);
        FrameOptions one = {random_unit(&random), 0.01, 400, 1 + i % 3, .threads = 1}, many = one;
        many.threads = 5;
        Size size = {1 + i * 9, 1 + i * 13 % 50};
        Picture picture = drawn(flame, NULL, one, size);
        assert_in_range_of_colors(&picture);
        assert_true(same_and_free(picture, drawn(flame, NULL, many, size)));
        flame_free(flame);
        free(text);
    }
    unsetenv("DREAMS_WEIGHTED_FROM");
}

static void random_flames_draw_at_odd_sizes(void **state)
{
    (void)state;
    Random random = {4};
    for (const FlameKernel *const *kernel = flame_kernels_available(); *kernel; kernel++) {
        setenv("DREAMS_KERNEL", (*kernel)->name, true);
        for (int i = 0; i < 40; i++) {
            char *a = random_flame_text(&random), *b = random_flame_text(&random);
            FlameGenome *from = flame_of(a), *to = flame_of(b);
            from->attributes.filter = 2 * random_unit(&random) * (i % 4 > 0);
            to->attributes.estimator_radius = from->attributes.estimator_radius = i % 5;
            FrameOptions options = {random_unit(&random), 0.01, 5, 1 + i % 3, .threads = 2};
            Picture picture = drawn(from, to, options, (Size){1 + i * 7 % 50, 1 + i * 11 % 70});
            assert_in_range_of_colors(&picture);
            picture_free(&picture);
            flame_free(from);
            flame_free(to);
            free(a);
            free(b);
        }
    }
    unsetenv("DREAMS_KERNEL");
}

// Uneven on purpose: they must not change the odds.
static WeightWindows *arbitrary_windows(void)
{
    WeightWindows *windows = allocate(1, sizeof *windows);
    *windows = (WeightWindows){{2, 2}, {-1, 0}, .strides = {1, 2, 5}};
    Random random = {6};
    for (int cell = 0; cell < WINDOW_CELLS; cell++)
        for (int xform = 0; xform < 3; xform++)
            windows->levels[0][cell] |= (5 - xform + random_below(&random, 3)) << (28 - 4 * xform);
    return windows;
}

// Each xform is x -> (x + digit) / 3, so a point's first two base-3 digits are its last two xforms.
static void assert_follows_odds(const FlameKernel *kernel, int size, const char *chaos,
                                const WeightWindows *windows, const double cdf[3][3])
{
    char *text = format_string(
        "<flame><xform weight='0.9' linear='1' coefs='.333333 0 0 0 0 0' %s/>"
        "<xform weight='0.09' linear='1' coefs='.333333 0 0 0 .333334 0'/>"
        "<xform weight='0.01' linear='1' coefs='.333333 0 0 0 .666667 0'/>" RED_TO_BLUE "</flame>",
        chaos);
    FlameGenome *flame = flame_of(text);
    Animation animation = animation_new(flame, NULL, &(FrameOptions){0}, (Size){1, 1});
    Pose pose = pose_new(&animation);
    animation_pose(&animation, 0, &pose);
    const ColorTable visible = {0};
    CompiledFlame compiled = compiled_flame_new(&pose, &visible);
    compiled_flame_update(&compiled, &pose, AFFINE_IDENTITY);
    PointBatch *batch = allocate_aligned(1, sizeof *batch);
    point_batch_start(batch, size, (Random){5});
    kernel->iterate(batch, &compiled, 20L * size, NULL);
    compiled.windows = windows;
    double pairs[3][3] = {{0}}, totals[3] = {0};
    for (int step = 0; step < 3000000 / size; step++) {
        kernel->iterate(batch, &compiled, 1, NULL);
        for (int i = 0; i < batch->size; i++) {
            double weight = batch->weights[i] / (windows ? MEAN_WEIGHT : PLAIN_WEIGHT);
            int digits = (int)fminf(batch->now.x[i] * 9 + 1e-4F, 8);
            pairs[digits % 3][digits / 3] += weight;
            totals[digits % 3] += weight;
        }
    }
    // Four standard deviations, for points that are dealt sixteen at a time.
    for (int last = 0; last < 3; last++)
        for (int next = 0; next < 3; next++)
            assert_true(fabs(pairs[last][next] / totals[last] - cdf[last][next]) <=
                        4 * sqrt(16 * cdf[last][next] / totals[last]));
    free(batch);
    compiled_flame_free(&compiled);
    pose_free(&pose);
    flame_free(flame);
    free(text);
}

static void each_point_picks_its_xforms_by_their_odds(void **state)
{
    (void)state;
    WeightWindows *windows = arbitrary_windows();
    const double plain[3][3] = {{0.9, 0.09, 0.01}, {0.9, 0.09, 0.01}, {0.9, 0.09, 0.01}};
    const double chaotic[3][3] = {{0, 0.75, 0.25}, {0.9, 0.09, 0.01}, {0.9, 0.09, 0.01}};
    for (const FlameKernel *const *kernel = flame_kernels_available(); *kernel; kernel++) {
        assert_follows_odds(*kernel, BATCH_SQUARE + 3 * BATCH_UNIT, "", NULL, plain);
        assert_follows_odds(*kernel, MAX_BATCH, "chaos='0 1 3'", NULL, chaotic);
        assert_follows_odds(*kernel, 2 * BATCH_SQUARE, "", windows, plain);
        // So many that the batch overflows, and the windows have to shift.
        assert_follows_odds(*kernel, MAX_BATCH, "chaos='0 1 3'", windows, chaotic);
    }
    free(windows);
}

static void a_cell_counts_far_past_32_bits(void **state)
{
    (void)state;
    enum { BATCH = 1 << 18, BATCHES = 100000 }; // 26 billion samples
    Histogram histogram;
    Error error;
    assert_ok(histogram_open(&histogram, 16, 1, &error), error);
    for (int i = 0; i < BATCHES; i++) {
        HistogramCell *cell = histogram_lock_tile(&histogram, 0) + 3;
        cell->channels[0] += BATCH * 1020;
        cell->channels[3] += BATCH * 4080;
        histogram_carry(&histogram, 0, 3);
        histogram_unlock_tile(&histogram, 0);
    }
    float row[4 * 16] = {0};
    histogram_add_carries(&histogram, 0, row);
    assert_true(row[4 * 3] == (float)(1020.0 * BATCH * BATCHES));
    assert_true(row[4 * 3 + 3] == (float)(4080.0 * BATCH * BATCHES));
    histogram_close(&histogram);
}

// The second picture's rows are longer than a small cache's tiles.
static void the_cache_does_not_change_the_picture(void **state)
{
    (void)state;
    FlameGenome *flame = flame_of("<flame size='100 100' scale='60' estimator_radius='0'>"
                                  "<xform weight='1' julia='1' coefs='.8 .3 -.3 .8 .2 0'/>"
                                  "<xform weight='1' square='2'/>" RED_TO_BLUE "</flame>");
    const FrameOptions options = {.quality = 1, .threads = 2};
    for (Size size = {1100, 700}; size.width < 12000; size = (Size){10 * size.width, 70}) {
        setenv("DREAMS_CACHE_KB", "64", true);
        Picture small = drawn(flame, NULL, options, size);
        setenv("DREAMS_CACHE_KB", "16384", true);
        assert_true(same_and_free(small, drawn(flame, NULL, options, size)));
    }
    unsetenv("DREAMS_CACHE_KB");
    flame_free(flame);
}

static void a_bright_dot_keeps_its_color(void **state)
{
    (void)state;
    // Every sample lands in one cell, enough to fill 32 bits eight times over.
    FlameGenome *flame =
        flame_of("<flame size='3 3' scale='1' brightness='1' gamma='1' estimator_radius='0'"
                 " filter='0'><xform weight='1' color='0'/>" RED_TO_BLUE "</flame>");
    Picture picture =
        drawn(flame, NULL, (FrameOptions){.quality = 1e6, .threads = 2}, (Size){3, 3});
    const double light = log(2) * 268 / 255, color[] = {255, 40, 0};
    for (int c = 0; c < 3; c++)
        assert_true(fabs(picture_row(&picture, c, 1)[1] - light * color[c] / 255) < 1e-5);
    picture_free(&picture);
    flame_free(flame);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_seed_alone_decides_the_picture),
        cmocka_unit_test(weights_keep_to_the_seed_and_to_the_range_of_colors),
        cmocka_unit_test(random_flames_draw_at_odd_sizes),
        cmocka_unit_test(each_point_picks_its_xforms_by_their_odds),
        cmocka_unit_test(a_cell_counts_far_past_32_bits),
        cmocka_unit_test(the_cache_does_not_change_the_picture),
        cmocka_unit_test(a_bright_dot_keeps_its_color),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
