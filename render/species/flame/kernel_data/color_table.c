// SPDX-License-Identifier: GPL-2.0-or-later
// Palette look-up and opacity follow flam3 (Scott Draves and Erik Reckase).

#include "render/species/flame/kernel_data/color_table.h"

#include "base/memory.h"
#include "render/core/numbers.h"
#include "render/species/flame/kernel_data/weight_windows.h"

// The strongest that an xform may be drawn, as a multiple of opaque, for its table entry to fit.
#define MAX_STRENGTH 250
#define MIN_STRENGTH 1e-4 // that is drawn at all

// Halving the opacity leaves a tenth of the density, which suits the logarithm that follows.
static double strength_of(double opacity)
{
    return opacity > 0 ? fmin(pow(opacity, M_LN10 / M_LN2), MAX_STRENGTH) : 0;
}

// The place of this strength in the list. When the list is full, that of the nearest.
static int find_or_add(double strength, double *list, int *count, int most)
{
    int nearest = 0;
    for (int i = 0; i < *count; i++)
        if (fabs(log(list[i] / strength)) < fabs(log(list[nearest] / strength)))
            nearest = i;
    if (*count == most || (*count > 0 && list[nearest] == strength))
        return nearest;
    list[*count] = strength;
    return (*count)++;
}

// In 8-bit levels, rounded down for a palette of flam3's.
static double level_of(const FramePalette *colors, int shade, int channel)
{
    double value = palette_shade(&colors->palette, shade, channel, colors->smoothness);
    double level = 255 * clamp(value, 0, 1);
    return colors->palette.lookup.count ? level : floor(level + 1e-6);
}

static ColorEntry entry_of(const FramePalette *colors, int shade, double strength)
{
    ColorEntry entry;
    double density = level_of(colors, shade, 3);
    for (int c = 0; c < 4; c++)
        entry.channels[c] = lround(fmin(level_of(colors, shade, c), density) * strength);
    return entry;
}

static ColorEntry cube_entry(int shade, double strength, double weight)
{
    int red = shade % CUBE_REDS, green = shade / CUBE_REDS % CUBE_GREENS;
    int blue = min_int(shade / CUBE_REDS / CUBE_GREENS, CUBE_BLUES - 1);
    double full = 255 * strength * weight;
    return (ColorEntry){{lround(full * red / (CUBE_REDS - 1)),
                         lround(full * green / (CUBE_GREENS - 1)),
                         lround(full * blue / (CUBE_BLUES - 1)), lround(255 * strength)}};
}

static void fill_kernel_palette(KernelPalette *palette, const FramePalette *colors)
{
    const int step = SHADES / KERNEL_PALETTE_SIZE;
    for (int i = 0; i < KERNEL_PALETTE_SIZE; i++)
        for (int c = 0; c < 3; c++)
            palette->channels[c][i] =
                level_of(colors, i * step + step / 2, c) / 255 / fmax(colors->rgb_weight, 1e-6);
}

double pose_strength(const Pose *pose)
{
    double strongest = 1;
    for (int i = 0; i < pose->count; i++)
        strongest = fmax(strongest, strength_of(pose->xforms[i].opacity));
    return strongest;
}

double color_table_unit(double strongest)
{
    // Finer than the levels, so that a faint xform keeps its colour.
    return 255 * fmin(PLAIN_WEIGHT, floor(UINT16_MAX / (255 * strongest)));
}

// `strengths` are those of the visibilities, as multiples of the palette's levels.
static void fill_entries(ColorTable *color_table, const FramePalette *colors, const Pose *pose,
                         const double *strengths, int count)
{
    color_table->entries =
        allocate((1 + pose->has_marks) * count * SHADES, sizeof *color_table->entries);
    for (int i = 0; i < count * SHADES; i++)
        color_table->entries[i] = entry_of(colors, i % SHADES, strengths[i / SHADES]);
    if (!pose->has_marks)
        return;
    color_table->cube_offset = count * SHADES;
    for (int i = 0; i < count * SHADES; i++)
        color_table->entries[color_table->cube_offset + i] =
            cube_entry(i % SHADES, strengths[i / SHADES], colors->rgb_weight);
    fill_kernel_palette(&color_table->palette, colors);
}

ColorTable color_table_new(const FramePalette *colors, const Pose *pose, double strongest)
{
    ColorTable color_table = {.unit = color_table_unit(strongest)};
    double strengths[MAX_VISIBILITIES] = {0};
    int count = 0, most = MAX_VISIBILITIES / (1 + pose->has_marks);
    for (int i = 0; i < pose->count; i++) {
        double strength = strength_of(pose->xforms[i].opacity);
        color_table.visibilities[i] =
            strength > MIN_STRENGTH ? find_or_add(strength, strengths, &count, most) : -1;
    }
    for (int i = 0; i < count; i++)
        strengths[i] *= color_table.unit / 255;
    fill_entries(&color_table, colors, pose, strengths, count);
    return color_table;
}

ColorTable color_table_new_weighted(const FramePalette *colors, const Pose *pose)
{
    ColorTable color_table = {.is_weighted = true, .unit = 255 * PLAIN_WEIGHT};
    for (int i = 0; i < pose->count; i++) {
        color_table.strengths[i] = (float)strength_of(pose->xforms[i].opacity);
        color_table.visibilities[i] = color_table.strengths[i] > MIN_STRENGTH ? 0 : -1;
    }
    fill_entries(&color_table, colors, pose, (double[]){1}, 1);
    return color_table;
}
