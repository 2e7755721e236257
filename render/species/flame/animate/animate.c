// SPDX-License-Identifier: GPL-2.0-or-later
// Loops, motion elements and transitions follow the rules of flam3 (Scott Draves and Erik Reckase),
// except where a comment says otherwise.

#include "render/species/flame/animate/animate.h"

#include <stdlib.h>

#include "base/memory.h"
#include "render/core/numbers.h"
#include "render/species/flame/animate/crossfade.h"

// The blur's width in cells is (radius * oversampling + 1) over a power of a cell's samples.
static void narrow_estimator(FlameAttributes *attributes, double share_of_samples)
{
    double oversample = round(attributes->supersample), radius = attributes->estimator_radius;
    double cells = (radius * oversample + 1) * pow(share_of_samples, attributes->estimator_curve);
    // At its minimum the estimator is off, and the picture is a little brighter.
    double least = fmin(attributes->estimator_minimum + 0.01, radius);
    attributes->estimator_radius = fmax((cells - 1) / oversample, least);
}

// The flame's attributes in this picture, showing the same width of the plane.
static FlameAttributes fitted(const FlameGenome *flame, const FrameOptions *options, Size size)
{
    FlameAttributes attributes = flame->attributes;
    attributes.scale *= size.width / attributes.size[0];
    attributes.size[0] = size.width;
    attributes.size[1] = size.height;
    // An editor of stills saves 1 here, which should not cost a flock its motion blur.
    if (options->quality > 0)
        attributes.temporal_samples = attributes_default().temporal_samples;
    if (options->oversample > 0)
        attributes.supersample = options->oversample;
    if (options->blur_quality > options->quality)
        narrow_estimator(&attributes, options->quality / options->blur_quality);
    return attributes;
}

Animation animation_new(const FlameGenome *from, const FlameGenome *to, const FrameOptions *options,
                        Size size)
{
    const FlameGenome *last = to ? to : from;
    return (Animation){from,
                       to,
                       fitted(from, options, size),
                       fitted(last, options, size),
                       from->camera,
                       last->camera,
                       from->share,
                       last->share,
                       options->frame_length};
}

bool animation_next_layer(Animation *animation)
{
    const FlameGenome *a = animation->from->next_layer;
    const FlameGenome *b = animation->to ? animation->to->next_layer : a;
    if (!a && !b)
        return false;
    // A share of 0 marks a side whose own layers have run out.
    bool has_a = a && animation->from_share > 0, has_b = b && animation->to_share > 0;
    animation->from = a ? a : b;
    animation->to = !animation->to ? NULL : b ? b : a;
    animation->from_share = has_a ? a->share : 0;
    animation->to_share = has_b ? b->share : 0;
    return true;
}

static double wave_at(MotionFunction wave, double cycles)
{
    switch (wave) {
    case WAVE_SIN:
        return sin(2 * M_PI * cycles);
    case WAVE_TRIANGLE:
        return 1 - 4 * fabs(remainder(cycles - 0.25, 1));
    default:
        return (1 - cos(2 * M_PI * cycles)) / 2;
    }
}

static void add_term_motion(XformGenes *genes, const XformGenes *amplitude, double level)
{
    for (const Term *swing = amplitude->terms; swing < amplitude->terms + amplitude->term_count;
         swing++) {
        Term *term = xform_find_like(genes, swing);
        if (!term && !(term = xform_need_term(genes, swing->variation)))
            continue;
        term->amount += level * swing->amount;
        for (int i = 0; i < variation_table[term->variation].parameter_count; i++)
            term_parameters(genes, term)[i] += level * term_parameters(amplitude, swing)[i];
    }
}

// flam3 writes a loop's frames with both the <symmetry> and the xforms that it made, so in every
// loop that it has drawn those weigh double. `loopness` is how much of that to have.
static XformGenes in_motion(const Xform *xform, double phase, double loopness)
{
    XformGenes genes = xform->genes;
    if (xform->symmetry)
        genes.weight *= 1 + loopness;
    for (int m = 0; m < xform->motion_count; m++) {
        const Motion *motion = &xform->motions[m];
        double level = wave_at(motion->wave, motion->frequency * phase);
        for (int i = 0; i < XFORM_GENE_COUNT; i++)
            genes.all[i] += level * motion->amplitude.all[i];
        add_term_motion(&genes, &motion->amplitude, level);
    }
    genes.weight = fmax(genes.weight, 0);
    genes.color = clamp(genes.color, 0, 1);
    return genes;
}

// The xform at a place in the pose, or NULL if this flame has none there.
static const Xform *xform_at(const FlameGenome *flame, const Pose *pose, int index)
{
    if (index >= pose->count)
        return index - pose->count < flame->final_count ? &flame->finals[index - pose->count]
                                                        : NULL;
    return index < flame->xform_count ? &flame->xforms[index] : NULL;
}

static bool has_chaos(const FlameGenome *flame)
{
    for (int from = 0; from < flame->xform_count; from++)
        for (int to = 0; to < flame->xform_count; to++)
            if (xform_chaos(&flame->xforms[from], to) != 1)
                return true;
    return false;
}

static double chaos_between(const FlameGenome *flame, int from, int to)
{
    return max_int(from, to) < flame->xform_count ? xform_chaos(&flame->xforms[from], to) : 1;
}

static const FlameGenome *last_flame(const Animation *animation)
{
    return animation->to ? animation->to : animation->from;
}

Pose pose_new(const Animation *animation)
{
    const FlameGenome *a = animation->from, *b = last_flame(animation);
    Pose pose = {.count = max_int(a->xform_count, b->xform_count),
                 .final_count = max_int(a->final_count, b->final_count),
                 .has_depth = flame_needs_depth(a) || flame_needs_depth(b) ||
                              !camera_is_flat(&animation->from_camera) ||
                              !camera_is_flat(&animation->to_camera),
                 .has_marks = flame_needs_marks(a) || flame_needs_marks(b) ||
                              animation->from_camera.fog != 0 || animation->to_camera.fog != 0};
    pose.xforms = allocate(pose.count + pose.final_count, sizeof *pose.xforms);
    if (has_chaos(a) || has_chaos(b))
        pose.chaos = allocate(pose.count * pose.count, sizeof *pose.chaos);
    return pose;
}

void pose_free(Pose *pose)
{
    free(pose->xforms);
    free(pose->chaos);
}

// In a few details flam3's transitions do not meet its loops. Ours ease those details over the
// frames next to each join: this is 1 at the join and 0 once `distance` from it is past them.
static double nearness_to_loop(const Animation *animation, double distance)
{
    return 1 - smoothstep(distance / clamp(16 * animation->frame_length, 1.0 / 40, 0.5));
}

static XformGenes loop_xform(const Animation *animation, const Xform *xform, bool final,
                             double phase)
{
    if (animation->frame_length == 0)
        return xform->genes;
    XformGenes genes = in_motion(xform, phase, 1);
    if (genes.animate != 0 && !final)
        genes.pre = rotate_axes(genes.pre, 2 * M_PI * phase);
    return genes;
}

static XformGenes transition_xform(const Animation *animation, const Pose *pose, int index,
                                   double phase)
{
    const FlameGenome *flames[] = {animation->from, animation->to};
    XformPair pair = {.index = index,
                      .final = index >= pose->count,
                      .has_depth = pose->has_depth,
                      .has_marks = pose->has_marks};
    for (int side = 0; side < 2; side++) {
        const Xform *xform = xform_at(flames[side], pose, index);
        pair.absent[side] = !xform;
        if (xform)
            pair.genes[side] =
                in_motion(xform, phase, nearness_to_loop(animation, side ? 1 - phase : phase));
    }
    return crossfade_xforms(&pair, animation->from_attributes.interpolation_type, 2 * M_PI * phase,
                            smoothstep(phase));
}

// The flames between two others may overflow all the time. That must not make them dark.
static void ease_overflows(const Animation *animation, double phase, FlameAttributes *attributes)
{
    double nearness = nearness_to_loop(animation, fmin(phase, 1 - phase));
    if (attributes->overflow_period > 1)
        attributes->overflow_period = pow(attributes->overflow_period, nearness);
}

void animation_pose(const Animation *animation, double phase, Pose *pose)
{
    const FlameGenome *a = animation->from, *b = animation->to;
    double share = b ? smoothstep(phase) : 0;
    pose->attributes =
        b ? crossfade_attributes(&animation->from_attributes, &animation->to_attributes, share)
          : animation->from_attributes;
    if (b)
        ease_overflows(animation, phase, &pose->attributes);
    pose->camera = b ? camera_mix(&animation->from_camera, &animation->to_camera, share)
                     : animation->from_camera;
    pose->share = animation->from_share + share * (animation->to_share - animation->from_share);
    for (int i = 0; i < pose->count + pose->final_count; i++) {
        XformGenes *genes = &pose->xforms[i];
        *genes = b ? transition_xform(animation, pose, i, phase)
                   : loop_xform(animation, xform_at(a, pose, i), i >= pose->count, phase);
        if (animation->frame_length > 0)
            genes->color_speed = clamp(genes->color_speed, 0, 1);
    }
    for (int from = 0; pose->chaos && from < pose->count; from++)
        for (int to = 0; to < pose->count; to++)
            pose->chaos[from * pose->count + to] = mix(
                chaos_between(a, from, to), chaos_between(last_flame(animation), from, to), share);
}

void animation_palette(const Animation *animation, double phase, FramePalette *colors)
{
    const FlameAttributes *attributes = &animation->from_attributes;
    colors->palette = animation->from->palette;
    colors->rgb_weight = animation->from->rgb_weight;
    colors->smoothness = attributes->palette_mode == PALETTE_LINEAR;
    if (!animation->to)
        return;
    colors->rgb_weight += smoothstep(phase) * (animation->to->rgb_weight - colors->rgb_weight);
    palette_blend(&colors->palette, &animation->from->palette, &animation->to->palette,
                  smoothstep(phase), attributes->palette_interpolation,
                  attributes->hsv_rgb_palette_blend);
    colors->smoothness =
        mix(colors->smoothness, animation->to_attributes.palette_mode == PALETTE_LINEAR,
            nearness_to_loop(animation, 1 - phase));
}

static void freeze_layer(FlameGenome *flame, const Animation *animation, double phase,
                         const Pose *pose)
{
    FramePalette colors;
    animation_palette(animation, phase, &colors);
    flame->palette = colors.palette;
    flame->share = pose->share;
    flame->rgb_weight = colors.rgb_weight;
    for (int i = 0; i < pose->count; i++) {
        Xform *xform = flame_add_xform(flame);
        xform->genes = pose->xforms[i];
        if (pose->chaos)
            xform_set_chaos(xform, pose->chaos + i * pose->count, pose->count);
    }
    for (int i = 0; i < pose->final_count; i++)
        flame_add_final(flame)->genes = pose->xforms[pose->count + i];
}

static void freeze_further_layers(FlameGenome *last, Animation animation, double phase)
{
    while (animation_next_layer(&animation)) {
        Pose pose = pose_new(&animation);
        animation_pose(&animation, phase, &pose);
        if (pose.share >= MIN_SHARE) {
            last = last->next_layer = flame_new();
            freeze_layer(last, &animation, phase, &pose);
        }
        pose_free(&pose);
    }
}

FlameGenome *animation_freeze(const Animation *animation, const FrameOptions *options)
{
    FlameGenome *flame = animation->frame_length > 0 ? flame_new() : flame_copy(animation->from);
    Pose pose = pose_new(animation);
    animation_pose(animation, options->phase, &pose);
    flame->attributes = pose.attributes;
    flame->camera = pose.camera;
    flame->attributes.supersample = round(pose.attributes.supersample);
    if (options->quality > 0) {
        flame->attributes.scale = attributes_pixels_per_unit(&pose.attributes);
        flame->attributes.zoom = 0;
        flame->attributes.quality = options->quality;
    }
    if (animation->frame_length > 0) {
        freeze_layer(flame, animation, options->phase, &pose);
        freeze_further_layers(flame, *animation, options->phase);
        if (!animation->to)
            flame_copy_notes(flame, animation->from);
    }
    pose_free(&pose);
    return flame;
}
