# SPDX-License-Identifier: GPL-2.0-or-later
"""What the frame's API takes and what it refuses, over real HTTP on loopback."""

import hashlib
import re
import socket
import threading
from contextlib import ExitStack, suppress

import pytest

from firmware.root_service import SYSTEM, frame_with_root_service
from player.flocks import Flock
from support.frame import PATIENCE_SECONDS, running_frame, wait_until
from support.programs import BIN, ROOT, run

CLIP = b"0123456789"
DIGEST = hashlib.sha256(CLIP).hexdigest()


def routes_in(markdown):
    """(method, path, "yes" or "no") for each row of a table. Paths under /api/v1 are relative."""
    rows = re.findall(r"^\| `(\w+) (/\S*)` \| (yes|no) ", markdown, re.M)
    return [(method, re.sub("^/api/v1/|[{}]", "", path), secret) for method, path, secret in rows]


@pytest.fixture
def routes():
    return routes_in(run(BIN.parent / "test-bin/list_routes").stdout)


@pytest.fixture
def frame():
    with frame_with_root_service(player=None) as frame:
        yield frame


def inventory(file="a.mp4", more="", files=None):
    clip = f'file = "{file}"; bytes = {len(CLIP)}; frames = 1; sha256 = "{DIGEST}";'
    manifest = f"""format = 1; transitions = ();
        profile = {{ width = 2; height = 2; quality = 1; oversample = 1;
                     frames = 1; frame_rate = 1; }};
        sheep = ({{ name = "a"; {more} clip = {{ {clip} }}; }});"""
    return {"format": 1, "manifest": manifest, "files": files or {}}


def snapshot(frame):
    return {path: path.is_file() and path.read_bytes() for path in frame.data.rglob("*")}


def connect(frame):
    return socket.create_connection(("127.0.0.1", frame.port), timeout=PATIENCE_SECONDS)


def head(frame, method, path, length):
    return (
        f"{method} /api/v1/{path} HTTP/1.1\r\nHost: 127.0.0.1:{frame.port}\r\n"
        f"Authorization: Bearer {frame.secret}\r\nContent-Length: {length}\r\n\r\n"
    ).encode()


def test_every_route_that_changes_something_needs_the_secret(routes):
    assert {secret for method, _, secret in routes if method != "GET"} == {"yes"}


def test_the_pages_files_are_served_as_they_are(frame):
    for path, name in ("/", "index.html"), ("/page.css", "page.css"), ("/page.js", "page.js"):
        assert frame.request("GET", path).body == (ROOT / "firmware/api/web" / name).read_bytes()


def test_nothing_changes_without_the_secret(frame, routes):
    wrong = "Bearer " + frame.secret[:-1] + "B"
    before = snapshot(frame)
    for method, path, needs_secret in routes:
        for given in (None, "", "Bearer ", wrong, f"Basic {frame.secret}", "Bearer " + "A" * 4000):
            body = None if method == "GET" else {"speed": 2}
            answer = frame.request(method, path, body, {"Authorization": given})
            assert (answer.status == 401) == (needs_secret == "yes"), (method, path, given)
            assert frame.secret.encode() not in answer.body
    assert snapshot(frame) == before and frame.root_service.asked == []


def test_a_frame_with_no_secret_cannot_be_changed():
    with running_frame(player=None, secret="", serial="") as frame:
        assert frame.status()["serial"] == ""
        answer = frame.request("PATCH", "settings", {"speed": 2})
        assert answer.status == 403 and "never provisioned" in answer.json["error"]


@pytest.mark.parametrize(
    "headers",
    [
        {"Origin": "http://elsewhere.test"},
        {"Origin": "null"},
        {"Origin": "http://127.0.0.1:1"},
        {"Sec-Fetch-Site": "cross-site"},
        {"Sec-Fetch-Site": "same-site"},
        {"Host": "rebound.test", "Origin": "http://rebound.test"},
        {"Host": "127.0.0.1.rebound.test"},
    ],
)
def test_other_origins_are_refused_even_with_the_secret(frame, headers):
    for method, body in (("GET", None), ("PATCH", {"speed": 2}), ("OPTIONS", None)):
        answer = frame.request(method, "settings", body, headers)
        assert answer.status == 403 and "Access-Control-Allow-Origin" not in answer.headers
    assert frame.request("GET", "settings", headers={"Origin": frame.url}).json["speed"] == 1


def test_no_path_leads_to_a_file(frame):
    (frame.data / "private").write_text("private")
    for path in (
        *(
            "/private",
            "/../private",
            "/api/v1/../../private",
            "/api/v2/status",
            "status/",
            "/%00x/y",
        ),
        *(
            "flock/files/../../private",
            "flock/files/..%2f..%2fprivate",
            "thumbnail?sheep=../private",
        ),
    ):
        assert b"private" not in frame.request("GET", path).body
    assert frame.request("GET", "/private").status == 404
    assert frame.request("DELETE", "status").status == 405
    assert frame.request("PUT", "flock/files/../../private", b"x").status == 409


@pytest.mark.parametrize(
    "offered, complaint",
    [
        (inventory("../../settings.cfg"), "not a plain file name"),
        (inventory("/absolute"), "not a plain file name"),
        (inventory(more='genome = "../x";'), "not a plain file name"),
        (inventory(files={"../x": {"bytes": 1, "sha256": DIGEST}}), "not a file that the manifest"),
        (
            inventory(more='genome = "g";', files={"genomes/g": {"bytes": 1, "sha256": "../x"}}),
            "SHA",
        ),
        (
            inventory(more='genome = "g";', files={"genomes/g": {"bytes": 1, "sha256": DIGEST}}),
            "two",
        ),
        (inventory(more='\n@include "settings.cfg"\n'), "@include"),
        ({**inventory(), "manifest": "format = 3;"}, "format"),
        ({**inventory(), "manifest": "# no end"}, "empty"),
        ({**inventory(), "format": 2}, "newer"),
        ({}, "needs a format"),
        (b"[1]", "JSON object"),
        (b"\xff", "JSON object"),
        pytest.param(b"[" * 100000, "depth", id="nested"),
    ],
)
def test_a_bad_offer_is_refused_and_leaves_nothing(frame, offered, complaint):
    before = snapshot(frame)
    answer = frame.request("POST", "flock/offer", offered)
    assert answer.status == 400 and complaint in answer.json["error"]
    assert snapshot(frame) == before


def test_a_flock_is_switched_to_only_when_it_is_whole(frame):
    file = f"flock/files/{DIGEST}"
    assert frame.request("PUT", file, CLIP).status == 409
    plan = frame.ask("POST", "flock/offer", inventory())
    switch = {"offer": plan["offer"]}
    assert plan["wanted"] == [{"sha256": DIGEST, "received": 0}]

    assert frame.request("PUT", file, CLIP + b"!").status == 413
    assert frame.request("PUT", file, CLIP[::-1]).status == 422
    assert frame.request("PUT", f"{file}?offset=-1", CLIP).status == 400
    assert frame.ask("PUT", file, CLIP[:4]) == {"received": 4}
    assert frame.request("PUT", f"{file}?offset=5", CLIP[5:]).status == 409
    assert "has not arrived" in frame.request("POST", "flock/switch", switch).json["error"]
    assert frame.ask("PUT", f"{file}?offset=3", CLIP[3:]) == {"received": 10}

    # Someone else's offer comes between.
    other = frame.ask("POST", "flock/offer", inventory("b.mp4"))
    assert frame.request("POST", "flock/switch", switch).status == 409
    assert frame.request("GET", "flock").status == 404
    frame.ask("POST", "flock/switch", {"offer": other["offer"]})
    assert (
        frame.request("GET", file).body == CLIP == (frame.data / "flock/clips/b.mp4").read_bytes()
    )


@pytest.mark.parametrize(
    "method, path, length",
    [("PATCH", "settings", 16385), ("POST", "flock/offer", 5 << 20), ("PUT", "update", 1 << 40)],
)
def test_an_oversized_body_is_refused_before_it_is_sent(frame, method, path, length):
    with connect(frame) as connection:
        connection.sendall(head(frame, method, path, length))
        assert connection.recv(12) == b"HTTP/1.1 413"


def test_a_body_of_unknown_length_is_refused(frame):
    with connect(frame) as connection:
        request = head(frame, "PATCH", "settings", "chunked")
        connection.sendall(request.replace(b"Content-Length", b"Transfer-Encoding"))
        assert connection.recv(12) == b"HTTP/1.1 411"


@pytest.mark.parametrize(
    "changes, complaint",
    [
        ({"brightness": 7, "speed": 2}, "brightness"),
        ({"rotation": 45}, "0, 90, 180 or 270"),
        ({"speed": "fast"}, "speed"),
        ({"time_zone": "../../etc/passwd"}, "time zone"),
        ({"time_zone": '"; speed = 2; x = "'}, "time zone"),
        ({"speed = 2; fade": 1}, "unknown setting"),
        ({"format": 1}, "unknown setting"),
        ({"colour": None}, "unknown setting"),
        ({"sleep": [{"from": "25:00", "until": "7:00"}]}, "25:00"),
        ({"sleep": [{"from": "1:00", "until": None}]}, "until"),
        ({"sleep": [{"from": "1:00", "until": "7:00", "days": ["someday"]}]}, "days"),
    ],
)
def test_bad_settings_change_nothing(frame, changes, complaint):
    answer = frame.request("PATCH", "settings", changes)
    assert answer.status == 400 and complaint in answer.json["error"]
    assert not (frame.data / "settings.cfg").exists()


def test_settings_that_a_newer_system_wrote_are_kept(frame):
    file = frame.data / "settings.cfg"
    file.write_text('format = 2; halo = { size = 1.5; on = true; }; speed = 9; sleep = ("x");')
    settings = frame.ask("PATCH", "settings", {"rotation": 90})
    assert (settings["rotation"], settings["speed"], settings["sleep"]) == (90, 1, [])
    assert "format = 2;" in file.read_text() and "size = 1.5; on = true;" in file.read_text()


def test_the_status_gathers_what_is_wrong(frame):
    assert frame.request("GET", "self-test").status == 404
    report = {"format": 1, "state": "failed", "checks": []}
    frame.root_service.answers["facts"] = {
        "system": {**SYSTEM, "state": "reverted"},
        "self_test": report,
        "storage": {"state": "read-only"},
    }
    status = wait_until(lambda: (status := frame.status())["self_test"] and status, "the report")
    assert [row["about"] for row in status["problems"]] == [
        "player",
        "storage",
        "self_test",
        "system",
    ]
    assert not status["healthy"] and frame.ask("GET", "self-test") == report


def test_the_clock_takes_only_a_likely_time(frame):
    for time in (0, -1, 1e30, "now", None):
        assert frame.request("PUT", "clock", {"time": time}).status == 400
    frame.ask("PUT", "clock", {"time": 1 << 32})
    assert frame.root_service.asked == [{"command": "set-clock", "time": 1 << 32}]


def test_slow_and_flooding_clients_disturb_neither_the_art_nor_other_clients():
    with running_frame(flock=Flock("mine")) as frame, ExitStack() as stack:
        start = frame.until_playing()
        stalled = [stack.enter_context(connect(frame)) for _ in range(12)]
        for connection in stalled[:4]:
            connection.sendall(b"GET /api/v1/status HTTP/1.1\r\nHo")
        for connection in stalled[4:8]:
            connection.sendall(head(frame, "PATCH", "settings", 100) + b"{")

        def flood():
            for n in range(100):
                with suppress(OSError), connect(frame) as connection:
                    connection.sendall(head(frame, "GET", "status", 0) if n % 2 else bytes(9000))

        threads = [threading.Thread(target=flood) for _ in range(4)]
        for thread in threads:
            thread.start()
        assert frame.ask("PATCH", "settings", {"warmth": 0.5})["warmth"] == 0.5
        for thread in threads:
            thread.join()
        for connection in stalled:  # the frame hangs up on each in the end
            while connection.recv(4096):
                pass
        end = frame.until(lambda player: player["joins"] > start["joins"] + 2)
        assert (end["dissolves"], end["problems"]) == (start["dissolves"], [])


def test_the_server_says_why_it_cannot_start(frame):
    taken = f"127.0.0.1:{frame.port}"
    assert taken in run("dreamsd", "serve", "other", "--listen", taken, status=1).stderr
    assert "--listen" in run("dreamsd", "serve", "other", "--listen", "nowhere", status=2).stderr
    assert "absent" in run("dreamsd", "serve", "other", "--secret-file", "absent", status=1).stderr


def test_steward_is_another_name_for_root_socket():
    with frame_with_root_service("--steward", player=None) as frame:
        assert frame.status()["system"] == SYSTEM
