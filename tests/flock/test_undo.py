# SPDX-License-Identifier: GPL-2.0-or-later
"""The trash, undo, redo and clean."""

import os
import shutil
import subprocess
from pathlib import Path

import pytest
from flock.caches import make_cache
from flock.disks import faulty, full, small_disk
from flock.flocks import (
    FIXTURE,
    clips,
    contents,
    drawn,
    flock,
    genome,
    in_use,
    make,
    report,
    wait_for,
)
from support.frame import running_frame
from support.programs import run

MANIFEST = Path("f/flock.cfg")


def names(folder="f"):
    return [sheep["name"] for sheep in report(folder)["sheep"]]


def inodes(folder):
    return {path.stat().st_ino for path in Path(folder).rglob("*.mp4")}


@pytest.mark.parametrize(
    "command, moved",
    [
        ("remove a", "3 clips and 1 genome"),
        ("unlink a b", "1 clip to"),
        ("ban a b", "1 clip to"),
        ("add other.flam3 --name a --replace", "3 clips and 1 genome"),
    ],
)
def test_what_a_command_drops_is_said_and_comes_back_without_a_copy(ring, command, moved):
    genome("other", 8)
    name, *rest = command.split()
    before, files = in_use(ring), inodes(ring)
    exfat = {"env": faulty(no_links=True)}
    assert f"moved {moved}" in flock(name, ring, *rest, **exfat).stderr
    after = in_use(ring)
    assert flock("undo", ring, **exfat).stdout.startswith(f"Undid: {name} ")
    assert in_use(ring) == before and inodes(ring) == files
    flock("redo", ring, **exfat)
    assert in_use(ring) == after and inodes(ring) == files
    assert "nothing to redo" in flock("redo", ring, status=1).stderr


def test_undo_goes_back_to_the_start_and_a_new_change_ends_redo(ring):
    for label in ["link c a", "link b c", "link a b", "add a.flam3 b.flam3 c.flam3"]:
        assert flock("undo", ring).stdout == f"Undid: {label}\n"
    assert "nothing to undo" in flock("undo", ring, status=1).stderr
    flock("redo", ring)
    flock("link", ring, "a", "b")
    flock("redo", ring, status=1)
    assert flock("render", ring).stdout == "Nothing to render\n" and len(clips(ring)) == 4


def test_clips_of_a_finer_profile_outlive_a_render_at_a_coarser(ring):
    fine = in_use(ring)
    assert "replaces 6 clips" in flock("profile", ring, "--quality", 2).stderr
    assert "moved 6 clips to f/trash" in flock("render", ring).stderr
    coarse = contents(ring / "clips")
    flock("undo", ring)
    assert in_use(ring) == fine
    flock("profile", ring, "--quality", 2)
    assert contents(ring / "clips") == coarse
    flock("verify", ring)


def test_an_older_manifest_costs_nothing(ring):
    older = MANIFEST.read_text()
    make_cache([(1, 1)])
    flock("import", ring, "cache")
    flock("remove", ring, "a")
    newer = in_use(ring)
    MANIFEST.write_text(older)
    flock("weight", ring, "nosuch", 2, status=1)
    flock("verify", ring)
    flock("weight", ring, "a", 2)
    assert "older flock.cfg" in flock("clean", ring, input="").stdout
    flock("undo", ring)
    assert flock("undo", ring).stdout == "Undid: an edit of flock.cfg\n"
    assert in_use(ring) == newer


def test_undo_keeps_the_comments_of_a_manifest_edited_by_hand(ring):
    text = "# Mine.\n" + MANIFEST.read_text()
    MANIFEST.write_text(text)
    flock("remove", ring, "a")
    flock("undo", ring)
    assert MANIFEST.read_text() == text


@pytest.mark.parametrize("text", [None, "", "format = 1; sheep = ( {"])
def test_undo_replaces_a_lost_or_damaged_manifest(ring, text):
    before = in_use(ring)
    MANIFEST.unlink()
    if text is not None:
        MANIFEST.write_text(text)
    flock("undo", ring)
    assert in_use(ring) == before
    assert text is None or Path("f/trash/flock.cfg").read_text() == text


def test_undo_leaves_a_newer_format_alone(ring):
    MANIFEST.write_text(MANIFEST.read_text().replace("format = 1", "format = 3"))
    before = contents(ring)
    assert "newer" in flock("undo", ring, status=1).stderr
    assert contents(ring) == before


def test_a_genome_edited_by_hand_is_not_confused_with_its_original(ring):
    stored = ring / "genomes" / report(ring)["sheep"][0]["genome"]
    original, edited = stored.read_text(), genome("other", 8).read_text()
    stored.write_text(edited)
    flock("remove", ring, "a")
    flock("add", ring, genome("a", 0))
    assert (ring / "genomes" / report(ring)["sheep"][2]["genome"]).read_text() == original
    flock("undo", ring)
    flock("undo", ring)
    assert stored.read_text() == edited


def test_undo_refuses_when_the_trash_was_emptied_by_hand(ring):
    flock("remove", ring, "a")
    shutil.rmtree(ring / "trash")
    assert 'genome of "a" is no longer' in flock("undo", ring, status=1).stderr
    flock("verify", ring)


def test_render_adopts_intact_clips_wherever_they_are(ring, spy):
    make("g", "abc", ["ab", "bc", "ca"])
    files = clips(ring)
    for name, path in files.items():
        folder = Path("g/trash/clips" if name == "a" else "g/clips")
        folder.mkdir(parents=True, exist_ok=True)
        shutil.copy(path, folder / path.name.replace("-1.", "-0." if name == "b" else "-1."))
    os.truncate(Path("g/clips", files["c"].name), 900)
    result = run(spy, "render", "g")
    assert "adopted 5 clips" in result.stderr and result.stdout.startswith("Rendered 1 clip ")
    assert drawn() == ["0:4"]
    flock("verify", "g")


def test_a_damaged_clip_is_kept_but_never_taken_back(ring):
    clip = clips(ring)["a"]
    damaged = clip.read_bytes()[:-2] + b"??"
    clip.write_bytes(damaged)
    flock("render", ring, "--verify")
    assert damaged in contents(ring / "trash").values()
    clip.unlink()
    assert flock("render", ring).stdout.startswith("Rendered 1 clip ")


def test_the_chunks_of_another_profile_wait_for_it(spy):
    make("f", "a", frames=8)
    Path("4:2").touch()
    render = subprocess.Popen([spy, "render", "f", "--chunk-frames", "2"])
    wait_for(lambda: "4:2" in drawn())
    assert flock("clean", "f").stdout == "Nothing to clean\n"
    render.kill()
    render.wait()
    Path("4:2").unlink()
    flock("profile", "f", "--frames", 3)
    flock("render", "f")
    assert "2 chunks of unfinished renders" in flock("clean", "f", input="n\n").stdout
    flock("undo", "f")
    run(spy, "render", "f", "--chunk-frames", 2)
    assert drawn() == ["0:2", "2:2", "4:2", "4:2", "6:2"]
    assert not Path("f/rendering").exists()


def test_clean_says_what_it_would_free_and_asks(ring):
    make_cache([(1, 1)])
    flock("import", ring, "cache")
    flock("remove", ring, "a", "244.00001")
    (ring / "trash/notes.txt").write_text("mine")
    before = contents(ring)
    for answer in ("", "\n", "no\n"):
        said = flock("clean", ring, input=answer).stdout
        assert contents(ring) == before
    for words in ("would free", "3 rendered clips", "1 imported clip, which cannot", "1 genome"):
        assert words in said
    kept = in_use(ring)
    assert "Freed" in flock("clean", ring, input="y\n").stdout
    assert in_use(ring) == kept and list(contents(ring / "trash")) == ["notes.txt"]
    assert "nothing to undo" in flock("undo", ring, status=1).stderr
    assert flock("clean", ring, "--yes").stdout == "Nothing to clean\n"


def test_clean_spares_what_the_manifest_names_or_render_would_adopt(ring):
    make("g", "abc", ["ab", "bc", "ca"])
    whole = MANIFEST.read_text()
    flock("remove", ring, "a")
    MANIFEST.write_text(whole)
    flock("clean", ring, "--yes")
    flock("verify", ring)
    shutil.copytree(ring / "clips", "g/clips", dirs_exist_ok=True)
    flock("clean", "g", "--yes")
    assert flock("render", "g").stdout == "Nothing to render\n"


def test_a_shared_folder_of_clips_is_left_alone(ring):
    (ring / "clips").rename("shared")
    (ring / "clips").symlink_to("../shared")
    assert "3 unused files" in flock("remove", ring, "a").stderr
    flock("clean", ring, "--yes")
    assert len(contents("shared")) == 6


@pytest.mark.parametrize("released", [False, True])
def test_remove_and_clean_make_room_on_a_full_disk(ring, released, tmp_path):
    temporary = {"env": {**os.environ, "TMPDIR": str(tmp_path)}}
    with small_disk():
        shutil.copytree(FIXTURE if released else ring, "disk/f")
        victims = names("disk/f")[:2]
        text = Path("disk/f/flock.cfg").read_text()
        with full():
            assert "No space" in flock("dwell", "disk/f", victims[0], 9, status=1).stderr
            said = flock("remove", "disk/f", victims[0], **temporary).stderr
            if released:
                [copy] = Path().glob("dreams-flock.*/flock.cfg")
                assert copy.read_text() == text and str(copy) in said
            flock("remove", "disk/f", victims[1], **temporary)
            assert not set(victims) & set(names("disk/f"))
            flock("clean", "disk/f", "--yes")
            assert shutil.disk_usage("disk").free > 0


def test_a_pull_that_replaces_a_flock_can_be_undone(ring):
    theirs = make("g", "xy", frames=3)
    flock("render", theirs)
    before = in_use(ring)
    with running_frame(flock=theirs, player=None) as frame:
        assert "moved 6 clips" in frame.command("pull", ring, "--flock", "--replace").stderr
    assert names() == ["x", "y"]
    flock("undo", ring)
    assert before.items() <= in_use(ring).items()
