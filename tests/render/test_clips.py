# SPDX-License-Identifier: GPL-2.0-or-later
"""Clips: their frames, colours, tags and joins."""

import json
import os
import subprocess
from pathlib import Path

import numpy as np
import pytest
from support.pictures import XFORMS, decoded, flame, join_ratio, luma, pixels, rms
from support.programs import BIN, ROOT, run

SIZE = (192, 108)
STYLE = ["--size", "192x108", "--quality", 60, "--oversample", 2]


@pytest.fixture(autouse=True)
def sheep(work_in_scratch_folder):
    Path("a.flam3").write_text(flame(XFORMS + '<symmetry kind="2"/>', filter=1))
    Path("b.flam3").write_text(
        flame(XFORMS.replace("disc", "heart"), rotate=70, palette_mode="linear", filter=1)
    )


def render(*arguments):
    return run("dreams-render", *arguments, *STYLE)


def ffprobe(path):
    entries = [
        "-show_streams",
        "-show_entries",
        "frame=key_frame,pict_type,pts_time",
        "-of",
        "json",
    ]
    return json.loads(subprocess.check_output(["ffprobe", "-v", "error", *entries, path]))


def encode(rgb, path, crf=0):
    """Puts frames through the renderer's encoder, and returns their decoded luma."""
    frames, height, width, _ = rgb.shape
    command = [BIN.parent / "test-bin/encode_frames", width, height, frames, crf, path]
    planes = np.float32(rgb).transpose(0, 3, 1, 2).tobytes()
    subprocess.run(list(map(str, command)), input=planes, check=True)
    return decoded(path, width, height, "luma")


def shimmering_grain(step, frames):
    """Each pixel swings at a pace of its own, by `step` levels a frame in all."""
    random = np.random.default_rng(1)
    start, pace = random.uniform(0, 2 * np.pi, (54, 96)), random.normal(0, step / 14, (54, 96))
    swing = np.sin(start + pace * np.arange(frames)[:, None, None])
    return np.repeat(0.5 + 20 / 219 * swing[..., None], 3, axis=-1)


def test_a_clip_is_tagged_and_holds_each_frame_once_in_its_colours():
    render("loop", "a.flam3", "--frames", 12, "-o", "loop.mp4")
    render("loop", "a.flam3", "--frames", 12, "-o", "frames/%02d.png")
    facts = ffprobe("loop.mp4")
    tags = ["codec_name", "color_range", "color_space", "color_primaries", "color_transfer"]
    assert [facts["streams"][0][tag] for tag in tags] == ["h264", "tv", "bt709", "bt709", "bt709"]
    assert facts["frames"][0]["key_frame"] == 1
    assert [round(30 * float(frame["pts_time"]), 3) for frame in facts["frames"]] == list(range(12))
    stills = [pixels(f"frames/{index:02}.png") for index in range(12)]
    for index, frame in enumerate(decoded("loop.mp4", *SIZE)):
        assert np.argmin([rms(frame, still) for still in stills]) == index
        assert np.abs((frame - stills[index]).mean(axis=(0, 1))).max() < 1
    for plane, still in zip(decoded("loop.mp4", *SIZE, "luma"), stills):
        assert 20 * np.log10(255 / rms(plane, luma(still))) > 40


def test_one_frame_is_the_same_alone_as_in_a_series():
    render("transition", "a.flam3", "b.flam3", "--frames", 9, "--range", "4:2", "-o", "%d.png")
    render("transition", "a.flam3", "b.flam3", "--frames", 9, "--frame", 5, "-o", "alone.png")
    assert rms(pixels("5.png"), pixels("alone.png")) == 0 < rms(pixels("4.png"), pixels("5.png"))


def test_a_clip_is_the_same_on_any_number_of_threads():
    for threads in (1, 13):
        render("loop", "a.flam3", "--frames", 8, "--threads", threads, "-o", f"{threads}.mp4")
    assert Path("1.mp4").read_bytes() == Path("13.mp4").read_bytes()


def test_sixteen_bits_refine_the_eight():
    render("still", "a.flam3", "-o", "8.png")
    render("still", "a.flam3", "-o", "16.png", "--depth", 16)
    deep = decoded("16.png", *SIZE, "rgb48le")[0]
    assert np.array_equal(deep // 257, pixels("8.png"))
    assert len(np.unique(deep)) > 5000


def test_no_join_shows():
    def part(first, *command):
        render(*command, "--frames", 768, "--range", f"{first}:8", "-o", "part.mp4")
        return decoded("part.mp4", *SIZE, "luma")

    a, ab, b = ["loop", "a.flam3"], ["transition", "a.flam3", "b.flam3"], ["loop", "b.flam3"]
    for before, after in [(a, a), (a, ab), (ab, b)]:
        assert 1 / 1.25 < join_ratio(part(760, *before), part(0, *after)) < 1.25


@pytest.mark.parametrize("frames", [24, 96, 768])
def test_no_join_shows_where_a_trace_of_the_other_sheep_is_magnified(frames):
    def with_xform(name, genes):
        Path(name).write_text(flame(XFORMS + f'<xform weight="1" color="0.5" {genes}/>'))

    def part(first, *command):
        style = ["--size", "96x54", "--quality", 400, "--frames", frames, "--range", f"{first}:3"]
        run("dreams-render", *command, *style, "-o", "%d.png")
        return [pixels(f"{first + index}.png") for index in range(3)]

    def sharpest_change_of_pace(pictures):
        steps = [rms(a, b) for a, b in zip(pictures, pictures[1:])]
        return np.exp(abs(np.diff(np.log(steps))).max())

    with_xform("huge.flam3", 'disc="1" coefs="58 0 0 58 60 -150"')
    with_xform("rings.flam3", 'rings="1" coefs="0.3 0.2 -0.2 0.3 0.4 0"')
    end, start = (part(first, "loop", "huge.flam3") for first in (frames - 3, 0))
    leaving = part(0, "transition", "huge.flam3", "rings.flam3")
    arriving = part(frames - 3, "transition", "rings.flam3", "huge.flam3")
    assert sharpest_change_of_pace(end + leaving) < 1.25
    assert sharpest_change_of_pace(arriving + start) < 1.25


@pytest.mark.parametrize("step, crf", [(0.3, 22), (1, 22), (1, 30), (6, 30)])
def test_a_key_frame_does_not_pop_at_any_speed_or_quantizer(step, crf):
    rgb = shimmering_grain(step, 32)
    assert join_ratio(encode(rgb[:16], "0.mp4", crf), encode(rgb[16:], "1.mp4", crf)) < 1.25


def test_slow_grain_is_predicted_from_both_sides():
    encode(shimmering_grain(1, 17), "grain.mp4")
    assert "".join(frame["pict_type"] for frame in ffprobe("grain.mp4")["frames"]).count("B") == 12


def test_new_chunks_join_those_of_the_first_release():
    old = min((ROOT / "tests/flock/fixtures/first-release/flock/clips").glob("*.mp4"))
    run("dreams-render", "loop", "a.flam3", "--size", "64x36", "--frames", 11, "-o", "new.mp4")
    chunks = [old, "new.mp4", old]
    run("dreams-render", "join", *chunks, "-o", "all.mp4")
    parts = np.concatenate([decoded(chunk, 64, 36, "luma") for chunk in chunks])
    assert np.array_equal(decoded("all.mp4", 64, 36, "luma"), parts)


def test_chunks_join_without_being_encoded_again():
    chunks = {"0:1": "0.mp4", "1:2": "1:2.mp4", "3:9": "2.mp4"}
    for frames, name in chunks.items():
        shown = render(
            "loop", "a.flam3", "--frames", 12, "--range", frames, "--progress", "-o", name
        )
    assert shown.stdout.splitlines() == [f"progress {done} 9" for done in range(1, 10)]
    run("dreams-render", "join", *chunks.values(), "--frames", 12, "-o", "all.mp4")
    parts = np.concatenate([decoded(name, *SIZE, "luma") for name in chunks.values()])
    assert np.array_equal(decoded("all.mp4", *SIZE, "luma"), parts)
    assert [round(30 * float(f["pts_time"])) for f in ffprobe("all.mp4")["frames"]] == list(
        range(12)
    )
    probed = json.loads(run("dreams-render", "probe", "all.mp4").stdout)
    assert probed == {"file": "all.mp4", "width": 192, "height": 108, "frames": 12}
    run("dreams-render", "still", "all.mp4", "-o", "first.png")
    assert rms(pixels("first.png"), decoded("all.mp4", *SIZE)[0]) < 1


def test_a_bad_chunk_is_named_and_nothing_is_joined():
    render("loop", "a.flam3", "--frames", 6, "-o", "good.mp4")
    run("dreams-render", "loop", "a.flam3", "--frames", 2, "-o", "small.mp4")
    Path("cut.mp4").write_bytes(Path("good.mp4").read_bytes()[:-300])
    Path("empty.mp4").touch()
    causes = {
        "small": "its size",
        "cut": "the clip is cut short",
        "empty": "not a whole MP4",
        "gone": "No such",
    }
    for name, cause in causes.items():
        failed = run("dreams-render", "join", "good.mp4", f"{name}.mp4", "-o", "out.mp4", status=1)
        assert f"{name}.mp4: {cause}" in failed.stderr
    short = run("dreams-render", "join", "good.mp4", "--frames", 7, "-o", "out.mp4", status=1)
    assert "6 frames, not 7" in short.stderr
    assert not [name for name in os.listdir() if "out.mp4" in name]


def test_a_dark_gradient_does_not_break_into_blocks():
    width, height, frames = 320, 180, 40
    y, x = np.mgrid[:height, :width]
    glows = [np.exp(-((x - 100 - 3 * k) ** 2 + (y - 90) ** 2) / 16000) for k in range(frames)]
    rgb = np.float32(glows)[..., None] * np.float32([0.07, 0.09, 0.17])
    error = (encode(rgb, "glow.mp4") - luma(rgb * 255))[13:27]
    in_blocks = error.reshape(-1, height // 4, 4, width // 4, 4).mean(axis=(2, 4))
    assert rms(in_blocks, 0) < 0.2


def test_convert_keeps_every_frame_of_an_avi_in_order():
    source = "-v error -f lavfi -i testsrc2=size=80x48:rate=3 -frames:v 6 -c:v libx264 a.avi"
    subprocess.run(["ffmpeg", *source.split()], check=True)
    run("dreams-render", "convert", "a.avi", "-o", "b.mp4")

    def greys(path):
        command = f"ffmpeg -v error -i {path} -vsync passthrough -f rawvideo -pix_fmt gray -"
        data = subprocess.run(command.split(), capture_output=True, check=True).stdout
        return np.frombuffer(data, np.uint8).reshape(6, -1).astype(float)

    before = greys("a.avi")
    nearest = [np.abs(before - frame).sum(axis=1).argmin() for frame in greys("b.mp4")]
    assert nearest == list(range(6))
    assert "absent.avi" in run("dreams-render", "convert", "absent.avi", "-oc", status=1).stderr
