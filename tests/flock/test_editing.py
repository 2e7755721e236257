# SPDX-License-Identifier: GPL-2.0-or-later
"""The commands that make and change a flock."""

import gzip
import re
import shutil
from pathlib import Path

import pytest
from flock.flocks import (
    FIXTURE,
    clips,
    contents,
    flame,
    flock,
    genome,
    in_use,
    links,
    report,
    start,
)
from PIL import Image


def names(folder):
    return [sheep["name"] for sheep in report(folder)["sheep"]]


def test_every_command_has_help_with_an_example():
    overview = flock("--help").stdout
    commands = re.findall(r"\w+", " ".join(re.findall(r"^  (\S.*?)  ", overview, re.M)))
    assert {"new", "unban", "studio", "edition"} <= set(commands)
    for command in commands:
        text = flock(command, "--help").stdout
        assert text.startswith(f"Usage: dreams-flock {command} ") and "Example" in text
        assert "--help" in flock(command, status=2).stderr


def test_new_takes_a_profile_and_never_overwrites():
    flock("new", "f")
    hifi = "1280x720, quality 2600, oversample 2, 768 frames, 30 frames a second\n"
    assert flock("profile", "f").stdout == hifi
    changed = flock("profile", "f", "--profile", "preview", "--frames", 9).stdout
    assert changed.startswith("640x360, quality 30, oversample 1, 9 frames")
    before = contents("f")
    assert "f: is a flock already" in flock("new", "f", status=1).stderr
    assert contents("f") == before
    assert "even" in flock("new", "g", "--size", "65x36", status=2).stderr


def test_new_spares_the_clips_of_a_flock_that_lost_its_manifest(ring):
    (ring / "flock.cfg").unlink()
    assert "f/clips: holds files already" in flock("new", ring, status=1).stderr


def test_add_takes_every_genome_with_its_credit_and_a_thumbnail():
    flock("new", "f", "--size", "640x360", "--quality", 1)
    Path("pair.flame").write_text(f"<flames>{flame(1)}{flame(2)}</flames>")
    signed = flame(3).replace("<flame ", '<flame nick="Meadow Studio" ')
    Path("244.1.flam3.gz").write_bytes(gzip.compress(signed.encode()))
    flock("add", "f", "pair.flame", "244.1.flam3.gz", "--licence", "CC0")
    sheep = report("f")["sheep"]
    assert [(s["name"], s["credit"], s["licence"]) for s in sheep] == [
        ("pair-1", "", "CC0"),
        ("pair-2", "", "CC0"),
        ("244.1", "Meadow Studio", "CC0"),
    ]
    thumbnail = Image.open(Path("f/thumbnails", sheep[0]["thumbnail"]))
    assert thumbnail.size == (320, 180) and thumbnail.getbbox()


@pytest.mark.parametrize("text", [None, "", "<flame><xform"])
def test_one_bad_genome_adds_nothing(ring, text):
    if text is not None:
        Path("bad.flam3").write_text(text)
    before = contents(ring)
    assert "bad.flam3" in flock("add", ring, genome("good", 9), "bad.flam3", status=1).stderr
    assert contents(ring) == before


def test_a_folder_is_added_and_all_its_bad_files_are_named(ring):
    Path("mine/deeper").mkdir(parents=True)
    half_good = f"<flames>{flame(7)}<flame><xform/></flame></flames>"
    files = {"d.flam3": flame(8), "e.flame": half_good, "f.flam3": flame(9), "notes": "", ".x": ""}
    for name, text in files.items():
        Path("mine", name).write_text(text)
    before = contents(ring)
    refusal = flock("add", ring, "mine", status=1).stderr
    assert all(words in refusal for words in ("mine/e.flame", "mine/notes", "2 of the 4"))
    assert contents(ring) == before
    assert "mine/notes" in flock("add", ring, "mine", "--skip-bad").stderr
    assert [sheep["name"] for sheep in report(ring)["sheep"]] == [*"abcd", "e-1", "f"]
    assert "mine/deeper" in flock("add", ring, "mine/deeper", "--skip-bad", status=1).stderr


def test_a_taken_name_needs_replace_unless_the_genome_is_the_same(ring):
    before = contents(ring)
    flock("add", ring, genome("a", 0))
    assert "--replace" in flock("add", ring, genome("a", 7), status=1).stderr
    assert contents(ring) == before
    flock("add", ring, "a.flam3", "--replace")
    assert set(clips(ring)) == {"b", "c", ("b", "c")}


def test_awkward_names_stay_text_and_inside_the_flock(tmp_path):
    awkward = ["../../out", "Café \"noir\" & 'co' \\n", "-x $(y); #1 %s"]
    folder = "-odd 'place' 100%"
    flock("new", "--size", "64x36", "--quality", 2, "--frames", 2, "--", folder)
    for i, name in enumerate(awkward):
        flock("add", "--name", name, "--credit", name, "--", folder, genome("g", i))
    flock("link", "--", folder, awkward[1], awkward[2])
    flock("render", "--", folder)
    folder = f"./{folder}"
    flock("verify", folder)
    assert [(s["name"], s["credit"]) for s in report(folder)["sheep"]] == list(
        zip(awkward, awkward)
    )
    assert set(flock("simulate", folder, "--transitions", 30).stdout.splitlines()) == set(awkward)
    assert len(list(tmp_path.iterdir())) == 2
    for file in in_use(folder):
        assert re.fullmatch(r"flock.cfg|.lock|\w+/[0-9a-f]{32}[-.\w]+", file)
    assert "line break" in flock("rename", folder, awkward[0], "a\nb", status=1).stderr


def test_links_pins_and_bans(ring):
    flock("link", ring, "b", "a", "--both")
    flock("pin", ring, "b", "a")
    flock("ban", ring, "b", "c")
    flock("ban", ring, "a", "c")
    flock("link", ring, "a", "c")
    flock("unlink", ring, "c", "a")
    facts = report(ring)
    assert [(t["from"], t["to"], t["pinned"]) for t in facts["transitions"]] == [
        ("a", "b", False),
        ("b", "a", True),
        ("a", "c", False),
    ]
    assert facts["banned"] == [{"from": "b", "to": "c"}]
    flock("unban", ring, "b", "c")
    flock("unpin", ring, "b", "a")
    facts = report(ring)
    assert not facts["banned"] and not any(t["pinned"] for t in facts["transitions"])
    assert 'no sheep named "z"' in flock("link", ring, "a", "z", status=1).stderr
    assert "itself" in flock("link", ring, "a", "a", status=1).stderr
    assert "no transition" in flock("unlink", ring, "c", "a", status=1).stderr


def test_wire_completes_the_flock(ring):
    assert flock("wire", ring).stdout == "Added 3 transitions\n"
    assert len(set(links(ring))) == 6


def test_weight_dwell_credit_and_rename_keep_every_clip(ring):
    before = contents(ring / "clips")
    flock("weight", ring, "a", 2.5)
    flock("weight", ring, "a", "b", 0.5)
    flock("dwell", ring, "a", 3)
    flock("credit", ring, "a", "b", "--credit", "Meadow Studio", "--license", "CC BY")
    flock("rename", ring, "a", "alpha")
    facts = report(ring)
    sheep = facts["sheep"][0]
    assert (sheep["name"], sheep["weight"], sheep["dwell"]) == ("alpha", 2.5, 3)
    assert [s["licence"] for s in facts["sheep"]] == ["CC BY", "CC BY", ""]
    assert facts["transitions"][0]["weight"] == 0.5
    assert flock("render", ring).stdout == "Nothing to render\n"
    assert contents(ring / "clips") == before
    assert "from 0.01 to 100" in flock("weight", ring, "b", "nan", status=2).stderr
    assert "already" in flock("rename", ring, "b", "c", status=1).stderr


def test_remove_takes_its_files_and_spares_the_artists_own(ring):
    (ring / "genomes/sketch.flam3").write_text(flame(5))
    flock("remove", ring, "a", "nobody", status=1)
    assert names(ring) == ["a", "b", "c"]
    flock("remove", ring, "a")
    assert names(ring) == ["b", "c"] and links(ring) == [("b", "c")]
    sizes = [len(contents(ring / part)) for part in ("clips", "genomes", "thumbnails")]
    assert sizes == [3, 3, 2] and (ring / "genomes/sketch.flam3").exists()


@pytest.mark.parametrize(
    "old, new, message",
    [
        ("format = 1", "format = 3", "f/flock.cfg:1: format 3 is newer"),
        ("dwell = 3", "dwell = many", "f/flock.cfg:16: dwell must be a whole number"),
    ],
)
def test_a_newer_or_bad_manifest_is_refused_untouched(old, new, message):
    manifest = Path(shutil.copytree(FIXTURE, "f"), "flock.cfg")
    manifest.write_text(manifest.read_text().replace(old, new))
    before = contents("f")
    for command in ("render", "verify", "report", "wire", "remove a", "tune --add 1 --apply"):
        name, *rest = command.split()
        assert message in flock(name, "f", *rest, status=1).stderr
    assert contents("f") == before


def test_a_flock_of_format_1_needs_only_the_clip_that_it_lacked():
    shutil.copytree(FIXTURE, "f")
    kept = contents("f/clips")
    assert flock("render", "f").stdout.startswith("Rendered 1 clip ")
    flock("verify", "f")
    assert kept.items() < contents("f/clips").items()


def test_commands_at_the_same_time_lose_none_of_each_others_changes(ring):
    commands = [("add", ring, genome(name, 4 + i)) for i, name in enumerate("de")]
    commands += [("link", ring, a, b) for a, b in ("ba", "cb", "ac")]
    commands += [("dwell", ring, name, 2) for name in "abc"] + [("render", ring)] * 2
    for process in [start(*command) for command in commands]:
        _, errors = process.communicate()
        assert process.returncode == 0, errors
    facts = report(ring)
    assert sorted(s["dwell"] for s in facts["sheep"]) == [1, 1, 2, 2, 2]
    assert len(facts["transitions"]) == 6
    flock("render", ring)
    flock("verify", ring)
