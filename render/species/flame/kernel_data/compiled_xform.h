// SPDX-License-Identifier: GPL-2.0-or-later
// An xform in the form that the kernel runs: single precision, with only the terms that matter.
#pragma once

#include "render/species/flame/genome/xform_genes.h"
#include "render/species/flame/kernel_data/formula_data.h"

// Each row gives a coordinate from x, y, z and 1.
typedef struct {
    float rows[3][4];
} SpaceAffine;

typedef struct {
    Variation variation;
    Stage stage;
    VariationKind kind;
    bool replaces;
    bool gives_depth; // a flat formula whose term also gives z = depth_gain * z
    float amount, strength, depth_gain;
    int first_parameter;
    uint16_t sways;
    bool only_scales; // its sways come to no more than scaling what it adds
    float depth;
} CompiledTerm;

typedef union {
    float real;
    int whole;
} CompiledParameter;

typedef struct {
    FloatAffine pre, post;
    SpaceAffine space_pre, space_post; // used in their place if the next two say so
    bool pre_is_spatial, post_is_spatial;
    bool has_depth, has_marks; // as the pose
    bool is_linear;            // `post` stands for the main terms too, and there are none
    bool is_simple;            // only adds flat formulas, which never see the sum
    bool uses_orbit, keeps_rgb;
    float color_kept, color_added, direct_color;
    int visibility; // which set of table entries it plots with, or -1 for none
    float chance;   // that a final xform is applied
    bool restarts_as_final;
    Fields fields;
    int pre_count, term_count; // the terms of the pre stage come first
    CompiledTerm terms[MAX_TERMS];
    CompiledParameter parameters[MAX_PARAMETERS + 1];
} CompiledXform;

// Leaves the visibility as it is.
void xform_compile(CompiledXform *xform, const XformGenes *genes, bool has_depth, bool has_marks);

FloatAffine to_float_affine(Affine affine);
