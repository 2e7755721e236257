# SPDX-License-Identifier: GPL-2.0-or-later
"""Importance sampling draws the plain chaos game's picture, with no more noise."""

import functools
import os
from pathlib import Path

import numpy as np
import pytest
from support.pictures import flame, pixels
from support.programs import run

# A bright core, with faint threads far out: most plain samples land where they are least needed.
THREADS = """
<xform weight="2" color="0" julia="0.5" coefs="0.8 0.3 -0.3 0.8 0.4 0.1" {}/>
<xform weight="2" color="1" linear="0.4" swirl="0.1" coefs="0.7 -0.6 0.6 0.7 0.3 0" {}/>
<xform weight="0.15" color="0.5" spherical="0.4" coefs="0.9 0 0.2 0.9 -0.3 0.2" {}/>
<xform weight="0.05" color="0.2" disc="2.5" coefs="1 0 0 1 0.5 0"/>
"""
MORE_XFORMS = "".join(
    f'<xform weight="0.02" color="{i / 9}" disc="{1 + i / 4}" coefs="1 0 0 1 {i / 9} 0"/>'
    for i in range(9)
)
# Orbits go round the same three places for long, which the weights' forecast cannot see.
REPEATS = '<xform weight="15" symmetry="1" linear="1" coefs="-0.5 {0} {1} -0.5 0.01 0"/>'
HIDDEN = '<xform weight="0.5" opacity="0" sinusoidal="2"/>'
sheep = functools.partial(flame, brightness=12, estimator_radius=5)
FLAMES = {
    "flat": sheep(THREADS.format("", "", "")),
    "chaos": sheep(THREADS.format('chaos="1 3 0"', "", 'chaos="2 1 4"')),
    "opacity": sheep(
        THREADS.format('opacity="1.3"', 'opacity="0.8"', 'opacity="0.4"') + HIDDEN, brightness=4
    ),
    "many xforms": sheep(THREADS.format("", "", "") + MORE_XFORMS),
    "depth and direct colour": sheep(
        THREADS.format('zcone="0.5"', "", 'dc_linear="0.1"')
        + '<finalxform linear3D="1" coefs="1 0 0 1 0 0"/>',
        cam_pitch=0.8,
        version="Apophysis 7x",
    ),
    "lost points": sheep(THREADS.format("", "", "") + '<xform weight="0.3" linear="1e12"/>'),
}


def drawn(*options):
    environment = {**os.environ, "DREAMS_WEIGHTED_FROM": "2e7"}
    command = "loop in.flam3 --frame 5 --size 192x108 --quality 1500 -o out.png".split()
    run("dreams-render", *command, *options, env=environment)
    return pixels("out.png")


@pytest.mark.parametrize("name", FLAMES)
def test_the_picture_is_the_same_and_no_noisier(name, work_in_scratch_folder):
    Path("in.flam3").write_text(FLAMES[name])
    a, b = (drawn("--seed", seed, "--plain-sampling") for seed in (1, 2))
    c, d = (drawn("--seed", seed) for seed in (3, 4))
    plain, weighted = (a - b) ** 2 / 2, (c - d) ** 2 / 2
    assert weighted.mean() ** 0.5 < 1.1 * plain.mean() ** 0.5
    # The four noises are independent, so they fall out of this product.
    assert ((c - a) * (d - b)).mean() < 0.1 * plain.mean() + 0.02
    assert abs((c + d - a - b).mean() / 2) < 0.4
    # Weights show as noise that has moved from the dim parts to the bright.
    ratio = [
        weighted[part].sum() / plain[part].sum()
        for part in ((a + b > 10) & (a + b < 120), a + b > np.percentile(a + b, 97))
    ]
    assert ratio[1] > 1.2 * ratio[0]


def test_weights_that_turn_out_not_to_pay_are_thrown_away(work_in_scratch_folder):
    turns = REPEATS.format(0.866025, -0.866025) + REPEATS.format(-0.866025, 0.866025)
    Path("in.flam3").write_text(sheep(THREADS.format("", "", "") + turns * 3))
    assert (drawn() == drawn("--plain-sampling")).all()
