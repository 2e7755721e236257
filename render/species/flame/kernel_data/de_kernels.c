// SPDX-License-Identifier: GPL-2.0-or-later
// The widths and weights follow the density estimation of flam3 (Scott Draves and Erik Reckase).

#include "render/species/flame/kernel_data/de_kernels.h"

#include <stdlib.h>

#include "base/memory.h"
#include "render/core/numbers.h"
#include "render/species/flame/kernel_data/pixel_filter.h"

// A square of numbers about a cell.
typedef struct {
    int radius, side;
    double *values;
} Blur;

// In cells. It shrinks as a power of the number of samples near the cell.
static double blur_width(const FlameAttributes *attributes, int oversample, int index)
{
    double samples =
        index < EXACT_WIDTHS
            ? index + 1
            : pow(index - EXACT_WIDTHS, 1 / attributes->estimator_curve) + EXACT_WIDTHS + 1;
    return fmax((attributes->estimator_radius * oversample + 1) /
                    pow(samples, attributes->estimator_curve),
                attributes->estimator_minimum * oversample + 1);
}

static int count_widths(const FlameAttributes *attributes, int oversample)
{
    if (attributes->estimator_curve <= 0)
        return 1;
    // Beyond this, a cell would hold more samples than are ever taken.
    double most = EXACT_WIDTHS + pow(1e15, attributes->estimator_curve);
    int last = 0;
    while (last < most && blur_width(attributes, oversample, last) >
                              attributes->estimator_minimum * oversample + 1)
        last++;
    return last + 1;
}

// flam3 counts cells that are exactly on the rim in the total, then leaves out the four on the
// axes. That darkens the densest parts by 4%, which is part of how its pictures look.
static Blur blur_make(double width, bool is_widest)
{
    int radius = (int)ceil(width) - 1, counted = is_widest ? radius : (int)width;
    Blur blur = {radius, 2 * radius + 1, NULL};
    blur.values = allocate(blur.side * blur.side, sizeof *blur.values);
    double total = 0, *bell = allocate(counted + 1, sizeof *bell);
    for (int i = 0; i <= counted; i++)
        bell[i] = filter_gaussian(1.5 * i / width);
    for (int y = -counted; y <= counted; y++) {
        for (int x = -counted; x <= counted; x++) {
            double value = x * x + y * y <= width * width ? bell[abs(x)] * bell[abs(y)] : 0;
            total += value;
            if (abs(x) <= radius && abs(y) <= radius)
                blur.values[(y + radius) * blur.side + x + radius] = value;
        }
    }
    for (int i = 0; i < blur.side * blur.side; i++)
        blur.values[i] /= total;
    free(bell);
    return blur;
}

// The pixels along one axis that a blur reaches through the filter.
typedef struct {
    int first, count;
    int start; // the place in the blur of the first pixel's first tap
} Span;

static Span span_of(const Blur *blur, int filter_width, int oversample, int cell_in_pixel)
{
    int overhang = (filter_width - oversample) / 2, reach = blur->radius + overhang;
    int first = (int)floor((double)(cell_in_pixel - reach) / oversample);
    int last = (int)floor((double)(cell_in_pixel + reach) / oversample);
    return (Span){first, max_int(last - first + 1, 0),
                  first * oversample - overhang - cell_in_pixel + blur->radius};
}

// Lays the filter over `length` values that are `step` apart, beginning at `start`.
static double filtered(const SpatialFilter *filter, const double *values, int length, int step,
                       int start)
{
    double sum = 0;
    for (int i = max_int(-start, 0); i < filter->width && start + i < length; i++)
        sum += filter->taps[i] * values[(start + i) * step];
    return sum;
}

static DeKernel blank_kernel(Span across, Span down)
{
    int step = across.count + DE_KERNEL_PADDING;
    float *weights = allocate(down.count * step + DE_KERNEL_PADDING, sizeof(float));
    return (DeKernel){across.first, down.first, across.count, down.count,
                      weights + DE_KERNEL_PADDING};
}

// The DE kernels of one width for one column of cells in a pixel.
static void make_column(DeKernels *de_kernels, const Blur *blur, const SpatialFilter *filter,
                        int width, int column)
{
    int oversample = de_kernels->oversample;
    Span across = span_of(blur, filter->width, oversample, column);
    double *narrowed = allocate(blur->side * across.count, sizeof *narrowed);
    for (int y = 0; y < blur->side; y++)
        for (int x = 0; x < across.count; x++)
            narrowed[y * across.count + x] = filtered(filter, blur->values + y * blur->side,
                                                      blur->side, 1, across.start + x * oversample);
    for (int row = 0; row < oversample; row++) {
        Span down = span_of(blur, filter->width, oversample, row);
        int step = across.count + DE_KERNEL_PADDING;
        DeKernel kernel = blank_kernel(across, down);
        for (int y = 0; y < down.count; y++)
            for (int x = 0; x < across.count; x++)
                kernel.weights[y * step + x] = filtered(filter, narrowed + x, blur->side,
                                                        across.count, down.start + y * oversample);
        de_kernels->kernels[(row * de_kernels->widths + width) * oversample + column] = kernel;
    }
    de_kernels->reach = max_int(de_kernels->reach, -across.first);
    free(narrowed);
}

// Lays the filter over the blur, with its first tap at (left, top).
static double filtered_square(const PixelFilter *filter, const Blur *blur, int left, int top)
{
    double sum = 0;
    for (int y = max_int(-top, 0); y < filter->width && top + y < blur->side; y++) {
        SpatialFilter row = {filter->width, filter->taps + y * filter->width};
        sum += filtered(&row, blur->values + (top + y) * blur->side, blur->side, 1, left);
    }
    return sum;
}

static DeKernel make_square(const Blur *blur, const PixelFilter *filter, int oversample, int column,
                            int row)
{
    Span across = span_of(blur, filter->width, oversample, column);
    Span down = span_of(blur, filter->width, oversample, row);
    DeKernel kernel = blank_kernel(across, down);
    for (int y = 0; y < down.count; y++)
        for (int x = 0; x < across.count; x++)
            kernel.weights[y * (across.count + DE_KERNEL_PADDING) + x] = filtered_square(
                filter, blur, across.start + x * oversample, down.start + y * oversample);
    return kernel;
}

static Blur blur_at(const DeKernels *de_kernels, const FlameAttributes *attributes, int width)
{
    // With only one width to choose from, flam3 does not blur at all.
    return blur_make(de_kernels->widths > 1 ? blur_width(attributes, de_kernels->oversample, width)
                                            : 1,
                     width == 0);
}

static int count_kernels(const DeKernels *de_kernels)
{
    return de_kernels->widths * de_kernels->oversample * de_kernels->oversample;
}

static void make_separable(DeKernels *de_kernels, const FlameAttributes *attributes)
{
    int oversample = de_kernels->oversample;
    de_kernels->kernels = allocate(count_kernels(de_kernels), sizeof *de_kernels->kernels);
    SpatialFilter filter = filter_make(attributes->filter_shape, attributes->filter, oversample);
    for (int width = 0; width < de_kernels->widths; width++) {
        Blur blur = blur_at(de_kernels, attributes, width);
        for (int column = 0; column < oversample; column++)
            make_column(de_kernels, &blur, &filter, width, column);
        free(blur.values);
    }
    free(filter.taps);
}

// The slower way, for a filter that cannot be applied one axis at a time.
static DeKernel *make_inseparable(DeKernels *de_kernels, const FlameAttributes *attributes,
                                  bool for_density)
{
    int oversample = de_kernels->oversample;
    DeKernel *kernels = allocate(count_kernels(de_kernels), sizeof *kernels);
    PixelFilter filter = pixel_filter_make(attributes, oversample, for_density);
    for (int width = 0; width < de_kernels->widths; width++) {
        Blur blur = blur_at(de_kernels, attributes, width);
        for (int row = 0; row < oversample; row++) {
            for (int column = 0; column < oversample; column++) {
                DeKernel kernel = make_square(&blur, &filter, oversample, column, row);
                kernels[(row * de_kernels->widths + width) * oversample + column] = kernel;
                de_kernels->reach = max_int(de_kernels->reach, -kernel.left);
            }
        }
        free(blur.values);
    }
    free(filter.taps);
    return kernels;
}

static float *noise_gains_of(const DeKernels *de_kernels)
{
    float *gains = allocate(de_kernels->widths, sizeof *gains);
    for (int i = 0; i < count_kernels(de_kernels); i++) {
        const DeKernel *kernel = &de_kernels->kernels[i];
        float *gain = &gains[i / de_kernels->oversample % de_kernels->widths];
        for (int j = 0; j < kernel->rows * (kernel->columns + DE_KERNEL_PADDING); j++)
            *gain += kernel->weights[j] * kernel->weights[j];
    }
    return gains;
}

DeKernels de_kernels_new(const FlameAttributes *attributes)
{
    int oversample = (int)lround(attributes->supersample);
    DeKernels de_kernels = {.oversample = oversample,
                            .widths = count_widths(attributes, oversample),
                            .curve = attributes->estimator_curve};
    if (has_round_filter(attributes))
        de_kernels.kernels = make_inseparable(&de_kernels, attributes, false);
    else
        make_separable(&de_kernels, attributes);
    if (has_density_filter(attributes))
        de_kernels.density_kernels = make_inseparable(&de_kernels, attributes, true);
    de_kernels.noise_gains = noise_gains_of(&de_kernels);
    return de_kernels;
}

static void free_kernels(DeKernel *kernels, int count)
{
    for (int i = 0; kernels && i < count; i++)
        free(kernels[i].weights - DE_KERNEL_PADDING);
    free(kernels);
}

void de_kernels_free(DeKernels *de_kernels)
{
    free(de_kernels->noise_gains);
    free_kernels(de_kernels->kernels, count_kernels(de_kernels));
    free_kernels(de_kernels->density_kernels, count_kernels(de_kernels));
}
