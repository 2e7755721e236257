# SPDX-License-Identifier: GPL-2.0-or-later
"""Who is let in, what is served, and how the command starts and ends."""

import json
import os
import shutil
import socket
import urllib.request
from pathlib import Path
from urllib.parse import urlsplit

import pytest
from flock.flocks import clips, contents, flock, in_use, wait_for
from flock.studio.studios import Refused, running
from support.programs import BIN

JSON = {"Content-Type": "application/json"}
REMOVAL = json.dumps({"label": "", "edits": [{"do": "remove", "sheep": "a"}]})


def test_only_its_own_page_can_drive_it(studio):
    before = contents("f")
    own = f"http://127.0.0.1:{studio.port}"
    for path, headers, status in [
        ("/api/edit", JSON, 403),
        (f"/{'0' * 32}/api/edit", JSON, 403),
        ("api/edit", {**JSON, "Origin": "http://example.org"}, 403),
        ("api/edit", {**JSON, "Origin": "http://127.0.0.1:1"}, 403),
        ("api/edit", {**JSON, "Origin": "null"}, 403),
        ("api/edit", {**JSON, "Host": "127.0.0.1.example.org"}, 403),
        ("api/edit", {**JSON, "Host": "example.org", "Origin": "http://example.org"}, 403),
        ("api/edit", {"Content-Type": "text/plain"}, 415),
        ("api/edit", {**JSON, "Content-Length": str(1 << 40)}, 413),
    ]:
        assert studio.request("POST", path, REMOVAL, headers).status == status, headers
    assert studio.request("GET", "api/undo").status == 404
    assert studio.request("GET", "/").status == 403
    assert contents("f") == before
    assert studio.request("POST", "api/edit", REMOVAL, {**JSON, "Origin": own}).status == 200
    assert "a" not in clips("f")


def test_it_listens_on_loopback_alone(studio):
    rows = [line.split() for line in Path("/proc/net/tcp").read_text().splitlines()]
    listening = [row[1] for row in rows if row[3] == "0A"]
    port = f":{studio.port:04X}"
    assert [address for address in listening if address.endswith(port)] == [f"0100007F{port}"]


def test_only_pictures_and_clips_of_the_flock_are_served(studio):
    clip = clips("f")["a"]
    shutil.copy(clip, "outside.mp4")
    Path("f/clips/page.html").write_text("<p>")
    for path in ["flock.cfg", "clips/../../outside.mp4", "clips/..%2f..%2foutside.mp4"]:
        assert studio.request("GET", path).status == 404
    assert studio.request("GET", "clips/page.html").status == 404
    whole = clip.read_bytes()
    for asked, status, expected in [
        ("bytes=10-19", 206, whole[10:20]),
        ("bytes=10-", 206, whole[10:]),
        ("bytes=0-99999999999999999999", 206, whole),
        ("bytes=20-10", 200, whole),
        ("lines=1-2", 200, whole),
    ]:
        response = studio.request("GET", f"clips/{clip.name}", headers={"Range": asked})
        assert (response.status, response.body) == (status, expected)


def test_bad_requests_are_explained_and_change_nothing(studio):
    before = contents("f")
    for do, details, words in [
        ("weight", {"sheep": "a", "weight": 0}, "from 0.01 to 100"),
        ("weight", {"sheep": "a", "weight": "2"}, "must be a number"),
        ("weight", {"link": "ac", "weight": 2}, "no transition"),
        ("dwell", {"sheep": "a", "dwell": 1.5}, "whole number"),
        ("rename", {"sheep": "a", "name": "b"}, "already a sheep"),
        ("rename", {"sheep": "a", "name": "x\ny"}, "line break"),
        ("link", {"link": "az"}, 'no sheep named "z"'),
        ("link", {"link": "aa"}, "itself"),
        ("profile", {"width": 65}, "even"),
        ("profile", {"noise": 0.01}, "noise must be"),
        ("profile", {"name": "best"}, "no profile"),
        ("adopt", {"child": "../flock.cfg"}, "no child"),
        ("add", {"name": "x.flam3", "base64": "?"}, "^x.flam3: .*base64"),
        ("remove", {}, "not understood"),
        ("shear", {}, "no edit"),
    ]:
        with pytest.raises(Refused, match=words):
            studio.edit(do, **details)
    with pytest.raises(Refused):
        studio.call("edit", label="", edits=[{"do": "remove", "sheep": "a"}, {"do": "shear"}])
    assert contents("f") == before
    calls = "sequence edit stop draft convert framing about frame control pull compare"
    for call in calls.split():
        for body in ["", "{", "[]", "{}", '{"from": 1, "to": {}, "sheep": null}']:
            assert studio.request("POST", f"api/{call}", body, JSON).status == 422, (call, body)


def test_a_copy_works_anywhere_and_leaves_nothing(ring):
    Path("bin").mkdir()
    for program in ["dreams-flock", "dreams-render"]:
        shutil.copy(BIN / program, "bin")
    before = in_use(ring)
    with running(ring, program="bin/dreams-flock") as studio:
        assert b"main.js" in studio.request("GET", "").body
        assert studio.request("GET", "EBGaramond12-Regular.otf").body.startswith(b"OTTO")
        studio.edit("remove", sheep="a")
        studio.call("undo")
        assert "another studio" in flock("studio", ring, status=1).stderr
    assert in_use(ring) == before and not (ring / ".studio").exists()


@pytest.fixture
def launched(ring, monkeypatch):
    """A studio, and the address that it gave to xdg-open."""
    opener = Path("xdg-open")
    opener.write_text('#!/bin/sh\necho "$@" >opened.part && mv opened.part opened')
    opener.chmod(0o755)
    monkeypatch.setenv("PATH", str(Path.cwd()), prepend=":")
    monkeypatch.setenv("DISPLAY", ":0")
    with running(ring, browser=True) as studio:
        wait_for(Path("opened").exists)
        yield studio, Path("opened").read_text().strip()


def test_the_browser_is_started_without_the_key(launched):
    studio, address = launched
    assert studio.prefix not in address
    with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(address) as page:
        assert page.url == studio.url and b"main.js" in page.read()


@pytest.mark.skipif(os.geteuid() != 0, reason="only root can act as another user")
def test_another_user_who_reads_the_browsers_arguments_is_refused(launched):
    studio, address = launched
    os.seteuid(65534)
    try:
        response = studio.request("GET", urlsplit(address).path)
    finally:
        os.seteuid(0)
    assert response.status == 403


def test_what_keeps_it_from_starting(ring):
    assert "nowhere" in flock("studio", "nowhere", status=1).stderr
    assert "ftp://" in flock("studio", ring, "--frame", "ftp://127.0.0.1", status=1).stderr
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        assert "in use" in flock("studio", ring, "--port", port, status=1).stderr


def test_damaged_files_are_named(studio):
    Path("f/history.cfg").write_text("format = ;")
    assert "history.cfg:1" in studio.call("flock")["warning"]
    Path("f/flock.cfg").write_text("format = ;")
    with pytest.raises(Refused, match="flock.cfg:1"):
        studio.call("flock")
