// SPDX-License-Identifier: GPL-2.0-or-later
// Turns a band of the histogram into pixels: the logarithm of each cell's density is spread by
// the DE kernel that suits its neighbourhood, and the sums are tone mapped.

#include <stdlib.h>

#include "base/memory.h"
#include "render/core/numbers.h"
#include "render/species/flame/kernel/cell_light.h"
#include "render/species/flame/kernel/cell_rows.h"
#include "render/species/flame/kernel/internal.h"
#include "render/species/flame/kernel/tone.h"

enum { PIXELS = LANES / 4 }; // in a vector of sums

typedef struct {
    const TonemapJob *job;
    int first_row, rows;
    int margin, stride; // in pixels
    float *sums;        // four channels a pixel
    // The rows of cells about the current one, each at its number modulo `window`.
    int window;
    float *cells, *densities;
    float *window_sums; // the densities summed down the window, with zeros on both sides
    CellRows source;
} Band;

enum { WINDOW_MARGIN = 16 };

static void load_row(Band *band, int y)
{
    const Histogram *histogram = band->job->histogram;
    size_t at = (size_t)((y + band->window) % band->window) * histogram->width;
    Floats *cells = (Floats *)(band->cells + 4 * at), *densities = (Floats *)(band->densities + at);
    int vectors = histogram->width / LANES;
    if (y < 0 || y >= histogram->height) {
        memset(densities, 0, vectors * sizeof *densities);
        return;
    }
    cell_rows_read(&band->source, y, (float *)cells);
    for (int i = 0; i < vectors; i++) {
        Floats channels[] = {cells[4 * i], cells[4 * i + 1], cells[4 * i + 2], cells[4 * i + 3]};
        v_deinterleave(channels, 4);
        densities[i] = channels[3];
    }
}

static void sum_down_window(Band *band)
{
    int vectors = band->job->histogram->width / LANES;
    Floats *sums = (Floats *)(band->window_sums + WINDOW_MARGIN);
    for (int i = 0; i < vectors; i++) {
        Floats sum = {0};
        for (int row = 0; row < band->window; row++)
            sum += ((Floats *)band->densities)[row * vectors + i];
        sums[i] = sum;
    }
}

INLINE Ints choose_widths(const Band *band, int x)
{
    Floats samples = {0};
    for (int i = 0; i < band->window; i++)
        samples += v_load(band->window_sums + WINDOW_MARGIN + x + i - band->window / 2);
    return de_width_of(band->job, samples);
}

INLINE void add_de_kernel(Band *band, const DeKernel *de_kernel, int x, int y, Floats color)
{
    int top = y + de_kernel->top, left = x + de_kernel->left + band->margin,
        skipped = left & (PIXELS - 1);
    int first = max_int(-top, 0), last = min_int(de_kernel->rows, band->rows - top);
    // The zeros around a DE kernel's rows let whole, aligned vectors be added.
    const int vectors = (de_kernel->columns + 2 * PIXELS - 2) / PIXELS;
    const int step = de_kernel->columns + DE_KERNEL_PADDING, stride = band->stride / PIXELS;
    const float *weights = de_kernel->weights + first * step - skipped;
    Floats *sums = (Floats *)band->sums + (ptrdiff_t)(top + first) * stride + left / PIXELS;
    for (int row = first; row < last; row++, weights += step, sums += stride)
        for (int i = 0; i < vectors; i++)
            sums[i] += color * v_splat_per_pixel(weights + i * PIXELS);
}

// For when the colours and the density have DE kernels of their own.
static void add_in_parts(Band *band, const DeKernel *de_kernel, int x, int y, Floats color)
{
    const DeKernels *de_kernels = band->job->de_kernels;
    Floats density = v_select((LANE_INDEX & 3) == 3, color, v_splat(0));
    add_de_kernel(band, de_kernel, x, y, color - density);
    add_de_kernel(band, de_kernels->density_kernels + (de_kernel - de_kernels->kernels), x, y,
                  density);
}

static void spread_row(Band *band, int y)
{
    const TonemapJob *job = band->job;
    const DeKernels *de_kernels = job->de_kernels;
    const int width = job->histogram->width, oversample = de_kernels->oversample;
    const int pixel_y = y / oversample - de_kernels->reach - band->first_row;
    const DeKernel *row_kernels = de_kernels_for_row(de_kernels, y % oversample);
    const size_t at = (size_t)(y % band->window) * width;
    const bool in_parts = de_kernels->density_kernels;
    sum_down_window(band);
    for (int x = 0; x < width; x += LANES) {
        Floats density = *(Floats *)(band->densities + at + x);
        unsigned lit = v_movemask(density > 0);
        if (!lit)
            continue;
        Floats scale = light_of(job, density) / density;
        Ints pixel_x = v_to_int((v_to_float(x + LANE_INDEX) + 0.5F) / (float)oversample);
        Ints de_kernel =
            choose_widths(band, x) * oversample + x + LANE_INDEX - pixel_x * oversample;
        for (; lit; lit &= lit - 1) {
            int lane = __builtin_ctz(lit);
            int left = pixel_x[lane] - de_kernels->reach;
            Floats color = v_broadcast4(band->cells + 4 * (at + x + lane)) * scale[lane];
            if (in_parts)
                add_in_parts(band, &row_kernels[de_kernel[lane]], left, pixel_y, color);
            else
                add_de_kernel(band, &row_kernels[de_kernel[lane]], left, pixel_y, color);
        }
    }
}

static void finish_row(const Band *band, int row)
{
    const Picture *picture = band->job->picture;
    const Floats *sums = (Floats *)(band->sums + 4 * ((size_t)row * band->stride + band->margin));
    const float step = 1.0F / (float)max_int(picture->width - 1, 1);
    const float down = (float)(band->first_row + row) / (float)max_int(picture->height - 1, 1);
    for (int x = 0; x < picture->width; x += LANES, sums += 4) {
        Floats channels[] = {sums[0], sums[1], sums[2], sums[3]};
        v_deinterleave(channels, 4);
        tone_map(&band->job->tone, channels, v_to_float(x + LANE_INDEX) * step, down);
        for (int c = 0; c < 3; c++)
            memcpy(picture_row(picture, c, band->first_row + row) + x, &channels[c],
                   sizeof(Floats));
    }
}

void EXPORTED(filter_tonemap)(const TonemapJob *job, int first_row, int rows)
{
    const int width = job->histogram->width, oversample = job->de_kernels->oversample;
    const int reach = job->de_kernels->reach, half_window = oversample / 2;
    Band band = {job, first_row, rows, round_up(2 * reach, 4), .window = 2 * half_window + 1};
    band.stride = round_up(width / oversample + band.margin + 2 * LANES, 4);
    band.sums = allocate_aligned(4 * (size_t)band.stride * rows, sizeof(float));
    band.cells = allocate_aligned(4 * (size_t)width * band.window, sizeof(float));
    band.densities = allocate_aligned((size_t)width * band.window, sizeof(float));
    band.window_sums = allocate_aligned(width + 2 * WINDOW_MARGIN, sizeof(float));
    band.source = cell_rows_open(job);

    int first = first_row * oversample, end = (first_row + rows + 2 * reach) * oversample;
    for (int y = first - half_window; y < end + half_window; y++) {
        load_row(&band, y);
        if (y - half_window >= first)
            spread_row(&band, y - half_window);
    }
    for (int row = 0; row < rows; row++)
        finish_row(&band, row);

    cell_rows_close(&band.source);
    free(band.sums);
    free(band.cells);
    free(band.densities);
    free(band.window_sums);
}
