# SPDX-License-Identifier: GPL-2.0-or-later
"""Edits, undoing them, previews and renders, through the studio's calls."""

import random
import shutil
from pathlib import Path

import pytest
from flock import flocks
from flock.disks import read_only
from flock.flocks import clips, flame, flock, report, wait_for
from flock.studio.studios import Refused, running
from support.programs import run


def stored():
    return flocks.in_use("f")


def names():
    return [sheep["name"] for sheep in report("f")["sheep"]]


def test_edits_do_what_the_commands_do(studio):
    shutil.copytree("f", "g")
    flock("add", "g", flocks.genome("d", 7))
    studio.drop("d.flam3", flame(7).encode())
    for command, details in [
        ("link a c", {"link": "ac"}),
        ("pin a c", {"link": "ac"}),
        ("ban b c", {"link": "bc"}),
        ("unlink c a", {"link": "ca"}),
        ("weight a 2.5", {"sheep": "a", "weight": 2.5}),
        ("weight a b 3", {"link": "ab", "weight": 3}),
        ("dwell b 4", {"sheep": "b", "dwell": 4}),
        ("credit b --licence CC0", {"sheep": "b", "licence": "CC0"}),
        ("rename c e", {"sheep": "c", "name": "e"}),
        ("remove d", {"sheep": "d"}),
        ("profile --noise 2.5", {"noise": 2.5}),
        ("profile --frames 6 --title T", {"frames": 6, "title": "T"}),
    ]:
        do, *words = command.split()
        flock(do, "g", *words)
        studio.edit(do, **details)
        assert stored() == flocks.in_use("g"), command


def test_any_run_of_edits_is_undone_and_redone_to_the_byte(studio):
    rng = random.Random(1)
    states = [stored()]
    while len(states) < 30:
        a, b = rng.choice("abcd"), rng.choice("abcd")
        try:
            rng.choice(
                [
                    lambda: studio.edit(rng.choice(["link", "unlink", "ban", "pin"]), link=(a, b)),
                    lambda: studio.edit("remove", sheep=a),
                    lambda: studio.edit("rename", sheep=a, name=b),
                    lambda: studio.edit("reframe", sheep=a, zoom=1.1),
                    lambda: studio.edit("weight", sheep=a, weight=rng.uniform(0.1, 9)),
                    lambda: studio.drop(f"{a}.flam3", flame(rng.randrange(5)).encode()),
                ]
            )()
        except Refused:
            assert stored() == states[-1]
        if stored() != states[-1]:
            states.append(stored())
    for state in states[-2::-1]:
        studio.call("undo")
        assert stored() == state
    flock("verify", "f")
    assert studio.call("flock")["undo"] == "link c a"
    for state in states[1:]:
        studio.call("redo")
        assert stored() == state


def test_undo_keeps_what_was_rendered_since(studio):
    studio.edit("link", link="ac")
    studio.edit("dwell", sheep="a", dwell=2)
    studio.render()
    rendered = clips("f")
    studio.call("undo")
    assert clips("f") == rendered
    studio.call("undo")
    assert not rendered["a", "c"].exists()
    studio.call("redo")
    assert clips("f") == rendered
    studio.edit("unlink", link="ac")
    studio.edit("link", link="ac")
    flock("verify", "f")


def test_undo_brings_back_clips_that_a_render_replaced(studio):
    first = clips("f")
    studio.edit("profile", quality=6)
    studio.render()
    second = clips("f")
    assert not any(path.exists() for path in first.values())
    for direction, expected in [("undo", first), ("redo", second)]:
        studio.call(direction)
        assert clips("f") == expected
        flock("verify", "f")
        assert all(Path("f/thumbnails", s["thumbnail"]).exists() for s in report("f")["sheep"])


def test_the_studio_and_the_commands_share_their_steps_across_restarts(ring):
    before = stored()
    with running(ring) as studio:
        for weight in (2, 3):
            edits = [{"do": "weight", "sheep": "b", "weight": weight}]
            studio.call("edit", label="Weight b", gesture=7, edits=edits)
        studio.edit("remove", sheep="a")
        version = studio.call("pulse")["version"]
        flock("dwell", "f", "b", 3)
        assert studio.call("pulse")["version"] != version
    with running(ring) as studio:
        assert studio.call("flock")["undo"] == "dwell b 3"
        studio.call("undo")
        assert flock("undo", "f").stdout == "Undid: remove\n"
        assert studio.call("flock")["redo"] == "remove"
        studio.call("undo")
    assert stored() == before


def test_a_read_only_flock_can_be_viewed(ring):
    with read_only(ring), running(ring) as studio:
        assert len(studio.call("flock")["sheep"]) == 3
        draft = studio.call("draft", **{"from": {"sheep": "a"}, "to": {"sheep": "c"}})
        assert studio.request("GET", draft).status == 200
        with pytest.raises(Refused, match="Read-only"):
            studio.edit("remove", sheep="a")


def test_dropped_files_and_their_names(studio):
    studio.drop("a.flam3", flame(0).encode())
    studio.drop("a.flam3", flame(8).encode())
    studio.drop("../-x #1 $(y).FLAME", flame(9).encode("utf-16"))
    studio.drop("two.flame", f"<flames>{flame(10)}{flame(11)}</flames>".encode())
    assert names() == ["a", "b", "c", "a 2", "-x #1 $(y)", "two-1", "two-2"]
    with pytest.raises(Refused, match="^my notes.txt") as refusal:
        studio.drop("my notes.txt", b"hello")
    assert ".studio" not in str(refusal.value)


def test_a_draft_is_made_once_and_links_nothing(studio):
    before = stored()
    ends = {"from": {"sheep": "a"}, "to": {"sheep": "c"}}
    address = studio.call("draft", **ends)
    path = Path("f/.studio", address)
    made = path.stat().st_mtime_ns
    assert '"frames": 4' in run("dreams-render", "probe", path).stdout
    assert studio.call("draft", **ends) == address and path.stat().st_mtime_ns == made
    assert studio.call("draft", **{"from": ends["to"], "to": ends["from"]}) != address
    assert stored() == before
    studio.edit("reframe", sheep="a", turn=90)
    assert studio.call("draft", **ends) != address


def test_the_sequence_is_the_sequencer_s(studio):
    studio.edit("wire", links=2)
    steps = studio.call("sequence", seed=5, rendered=False)
    visits = [step["to"] for step in steps if step["from"] == step["to"]]
    simulated = flock("simulate", "f", "--transitions", len(visits) - 1, "--seed", 5).stdout
    assert visits == simulated.split()
    steps = studio.call("sequence", seed=5, rendered=True)
    assert {s["from"] + s["to"] for s in steps} == {"aa", "bb", "cc", "ab", "bc", "ca"}


def test_edits_made_during_a_render_are_kept_and_rendered(ring, spy):
    with running(ring, program=spy) as studio:
        studio.edit("link", link="ac")
        Path("0:4").touch()
        studio.call("render")
        wait_for(flocks.drawn)
        with pytest.raises(Refused, match="under way"):
            studio.call("render")
        studio.edit("link", link="ba")
        Path("0:4").unlink()
        assert studio.finished("render")["result"] == {"clips": 2}
    flock("verify", "f")


def test_a_render_can_be_stopped(ring, spy):
    with running(ring, program=spy) as studio:
        studio.edit("link", link="ac")
        Path("0:4").touch()
        studio.call("render")
        studio.call("stop", task="render")
        Path("0:4").unlink()
        task = studio.finished("render")
        assert (task["stopped"], task["error"], task["result"]) == (True, None, None)
        assert ("a", "c") not in clips("f")
        studio.render()
    flock("verify", "f")
