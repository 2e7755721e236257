# SPDX-License-Identifier: GPL-2.0-or-later
"""--noise: the level that is reached, and the sample counts that reach it."""

import re
from pathlib import Path

import numpy as np
import pytest
from PIL import Image
from support.pictures import XFORMS, flame, pixels, rms
from support.programs import ROOT, run

STYLE = ["--size", "96x54", "--oversample", 1]


@pytest.fixture(autouse=True)
def sheep(work_in_scratch_folder):
    Path("a.flam3").write_text(flame())
    Path("b.flam3").write_text(flame(XFORMS.replace("disc", "heart"), scale=60, brightness=12))


def render(command, *options, output="out.png", **more):
    return run("dreams-render", *command.split(), *STYLE, *options, "-o", output, **more)


def quality(path="out.png"):
    return float(re.search(r' quality="([^"]*)"', Image.open(path).text["flam3_genome"])[1])


def noise_of(command, level):
    """In a smaller picture, a few orbits decide it, and it varies by a tenth with the seeds."""
    for seed in (1, 2):
        render(command, "--noise", level, "--seed", seed, "--size=192x108", output=f"{seed}.png")
    return rms(pixels("1.png"), pixels("2.png")) / 2**0.5


@pytest.mark.parametrize(
    "command, level",
    [
        ("still a.flam3", 1.2),
        ("still a.flam3", 2.4),
        ("still b.flam3", 2),
        ("still sharp.flam3", 2),
        ("transition a.flam3 b.flam3 --frames 100 --frame 50", 2),
    ],
)
def test_the_level_is_reached_with_and_without_density_estimation(command, level):
    Path("sharp.flam3").write_text(flame(estimator_radius=0))
    assert noise_of(command, level) == pytest.approx(level, rel=0.2)


def test_a_loop_has_the_level_on_average():
    frames = [noise_of(f"loop b.flam3 --frames 100 --frame {k}", 2) for k in (10, 45, 75)]
    assert np.mean(np.square(frames)) ** 0.5 == pytest.approx(2, rel=0.2)


def test_quality_is_the_ceiling():
    assert "ceiling" in render("still a.flam3", "--noise", 0.5, "--quality", 40).stderr
    render("still a.flam3", "--quality", 40, output="fixed.png")
    assert Path("out.png").read_bytes() == Path("fixed.png").read_bytes()
    assert "ceiling" not in render("still a.flam3", "--noise", 20, "--quality", 40).stderr
    assert quality() < 40


def test_the_picture_is_as_sharp_as_at_the_ceiling():
    Path("soft.flam3").write_text(flame(estimator_radius=9))
    render("still soft.flam3", "--quality", 2000, "--seed", 3, output="ceiling.png")
    for seed in (1, 2):
        render(
            "still soft.flam3",
            "--quality",
            2000,
            "--noise",
            4,
            "--seed",
            seed,
            output=f"{seed}.png",
        )
    noise = rms(pixels("1.png"), pixels("2.png")) / 2**0.5
    assert quality("1.png") < 200 and rms(pixels("1.png"), pixels("ceiling.png")) < 1.15 * noise


def test_chunks_agree_whatever_their_range_threads_and_seed():
    clip = "transition a.flam3 b.flam3 --frames 12 --noise 5"
    render(clip, "--threads", 1, output="all/%d.png")
    render(clip, "--range", "7:2", "--threads", 9, output="part/%d.png")
    for name in ("7.png", "8.png"):
        assert Path("part", name).read_bytes() == Path("all", name).read_bytes()
    render(clip, "--frame", 7, "--seed", 5, "--fresh-grain")
    assert quality() == quality("all/7.png")


def test_a_transition_moves_smoothly_from_one_loops_quality_to_the_others():
    ends = []
    for name in "ab":
        render(f"loop {name}.flam3 --frames 40 --range 0:3 --noise 5", output=f"{name}/%d.png")
        (only,) = {quality(path) for path in Path(name).iterdir()}
        ends.append(only)
    render("transition a.flam3 b.flam3 --frames 40 --noise 5", output="t/%d.png")
    assert quality("t/0.png") == ends[0] and rms(pixels("t/0.png"), pixels("a/0.png")) == 0
    counts = np.log([*(quality(f"t/{k}.png") for k in range(40)), ends[1]])
    steps, span = np.abs(np.diff(counts)), np.ptp(counts)
    assert span > 0.5 and steps.max() < span / 12 and max(steps[0], steps[-1]) < span / 100


@pytest.mark.parametrize("name", ["kilim.subst", "dahlia.sims", "woad.physarum"])
def test_a_species_with_no_sample_count_ignores_it_even_in_a_dissolve(name):
    """These three draw a draft at a low quality, so they must not be given the flame's."""
    other = Path(name)
    other.write_bytes((ROOT / "render/sheep" / name).read_bytes())
    clip = ["--frames", 200, "--frame", 0, "--quality", 600]
    render(f"loop {other}", *clip, output="plain.png")
    for command in (f"loop {other}", f"transition {other} a.flam3"):
        render(command, *clip, "--noise", 8)
        assert rms(pixels("out.png"), pixels("plain.png")) == 0


def test_a_dissolve_meets_both_loops():
    Path("c.subst").write_bytes((ROOT / "render/sheep/kilim.subst").read_bytes())
    clip = ["--frames", 2000, "--quality", 600, "--noise", 8]
    for start, end in (("a.flam3", "c.subst"), ("c.subst", "a.flam3")):
        render(f"transition {start} {end} --frame 1999", *clip)
        render(f"loop {end} --frame 1999", *clip, output="loop.png")
        assert rms(pixels("out.png"), pixels("loop.png")) < 0.05


@pytest.mark.parametrize("level", ["0", "-1", "51", "nan", "soft"])
def test_a_bad_level_is_refused(level):
    assert "--noise" in render("still a.flam3", f"--noise={level}", status=2).stderr
