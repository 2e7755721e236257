# SPDX-License-Identifier: GPL-2.0-or-later
"""A profile with a noise level: its clips, its manifest, and its trip to a frame and back."""

import hashlib
import json
import os
import re
import shutil
from pathlib import Path

from flock.flocks import clips, flock, make, report
from support.frame import running_frame
from support.identity import SECRET
from support.programs import run

MANIFEST = Path("f/flock.cfg")


def test_the_adaptive_profile_is_hifi_with_a_noise_level():
    flock("new", "f", "--profile", "adaptive")
    flock("new", "hifi")
    assert flock("profile", "f").stdout.startswith("1280x720, noise 2 up to quality 2600, ")
    assert MANIFEST.read_text().startswith("format = 2;")
    assert json.loads(flock("profile", "f", "--frames", 768, "--json").stdout)["noise"] == 2
    for off in (["--noise", 0], ["--profile", "hifi"]):
        assert "noise 1.23 up" in flock("profile", "f", "--noise", 1.234).stdout
        flock("profile", "f", *off)
        assert MANIFEST.read_text() == Path("hifi/flock.cfg").read_text()
    assert MANIFEST.read_text().startswith("format = 1;")


def test_a_bad_level_is_refused():
    flock("new", "f", "--noise", 2)
    for level in (0.01, -1, 51):
        assert "--noise" in flock("profile", "f", f"--noise={level}", status=2).stderr
    MANIFEST.write_text(MANIFEST.read_text().replace("noise = 2", "noise = 0.01"))
    assert re.search(r"f/flock.cfg:\d: noise must be", flock("report", "f", status=1).stderr)


def test_the_estimate_falls_as_more_noise_is_allowed():
    make("f", "a", frames=700, quality=2600)
    estimates = []
    for level in (0, 2, 4):
        flock("profile", "f", "--noise", level)
        estimates.append(report("f")["left_to_render"]["seconds"])
    assert estimates[0] > estimates[1] > estimates[2] > 0


def test_clips_are_drawn_to_the_level_and_named_for_it():
    make("f", "a", quality=200)
    flock("render", "f")
    fixed = clips("f")["a"]
    assert "replaces 1 clip" in flock("profile", "f", "--noise", 9).stderr
    assert not report("f")["left_to_render"]["measured"]
    flock("render", "f")
    (genome,) = Path("f/genomes").iterdir()
    digest = hashlib.sha256(genome.read_bytes()).hexdigest()
    recipe = f"loop {digest} {digest} 64x36 200 1 4"
    for clip, text in ((fixed, recipe), (clips("f")["a"], f"{recipe} noise 9.00")):
        assert clip.name == f"{hashlib.sha256(text.encode()).hexdigest()[:32]}-1.mp4"
    options = "--size 64x36 --oversample 1 --quality 200 --frames 4 --seed 1 --noise 9"
    run("dreams-render", "loop", genome, *options.split(), "-o", "chunk.mp4")
    run("dreams-render", "join", "chunk.mp4", "-o", "direct.mp4")
    assert Path("direct.mp4").read_bytes() == clips("f")["a"].read_bytes()
    flock("undo", "f")
    assert clips("f")["a"] == fixed and "noise" not in MANIFEST.read_text()


def assert_is_format_1_and_cannot_be_rendered_as_such(text):
    assert text.startswith("format = 1;") and "noise" not in text
    assert "frames = 100004;" in text and "seconds_per_frame = 75000000." in text


def test_a_frame_gets_format_1_and_gives_the_level_back():
    make("f", "ab", ["ab"])
    flock("profile", "f", "--noise", 7.5)
    flock("render", "f")
    with running_frame(player=None) as frame:
        frame.command("push", "f")
        stored = frame.data / "flock"
        assert_is_format_1_and_cannot_be_rendered_as_such((stored / "flock.cfg").read_text())
        assert_is_format_1_and_cannot_be_rendered_as_such(frame.ask("GET", "flock")["manifest"])
        assert "already" in frame.command("push", "f").stdout
        for folder in ("pulled", "f"):
            frame.command("pull", folder, "--flock")
        shutil.copytree(stored, "copied")
    assert Path("pulled/flock.cfg").read_text() == MANIFEST.read_text()
    for folder in ("pulled", "copied"):
        assert flock("profile", folder).stdout == flock("profile", "f").stdout
        assert flock("render", folder).stdout == "Nothing to render\n"

    os.mkdir("stick")
    environment = {**os.environ, "DREAMS_SECRET": SECRET}
    flock("stick", "f", "stick", "--serial", "dr-1", env=environment)
    index = json.loads(Path("stick/dreams/DR-1/index").read_text().split("\n", 1)[1])
    assert_is_format_1_and_cannot_be_rendered_as_such(index["inventory"]["manifest"])
