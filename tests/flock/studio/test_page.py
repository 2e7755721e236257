# SPDX-License-Identifier: GPL-2.0-or-later
"""The studio's page in headless Chromium."""

import http.server
import shutil
import threading
from pathlib import Path

from flock import flocks
from flock.flocks import clips, flock, genome, links, report
from selenium.webdriver import ActionChains
from selenium.webdriver.common.keys import Keys
from flock.studio.studios import Page, running

VIEWS = "Gallery Graph Balance Tune Breed Play Render Frame".split()
MARKUP = '<img src=x onerror="document.title=1"><b>&amp;</b>'


def sheep(name):
    return next(one for one in report("f")["sheep"] if one["name"] == name)


def test_editing_from_the_keyboard_alone(browser, studio):
    page = Page(browser, studio)
    balance = page.one(".imbalance").text
    page.press(Keys.ARROW_RIGHT, Keys.END)
    assert page.field("Name").get_attribute("value") == "a"
    page.press("l")
    page.count("dialog .card", 1)
    page.press("c", Keys.ENTER)
    assert "previews/" in page.plays("dialog video")
    assert ("a", "c") not in links("f")
    page.press(Keys.ENTER)
    page.until(lambda: page.one(".imbalance").text != balance)
    assert ("a", "c") in links("f")

    page.press("e", Keys.END, "2", Keys.TAB * 7, "2.5", Keys.TAB, "3", Keys.TAB, "Me", Keys.ESCAPE)
    page.saved()
    assert [sheep("a2")[field] for field in ["weight", "dwell", "credit"]] == [2.5, 3, "Me"]

    rendered = clips("f")
    page.press(Keys.DELETE)
    page.count(".gallery .card", 2)
    page.press("z", holding=Keys.CONTROL)
    page.count(".gallery .card", 3)
    assert clips("f") == rendered
    for number, view in enumerate(VIEWS, 1):
        page.press(str(number))
        page.having("[aria-current]", view)


def test_the_graph_and_charts_show_who_is_starved(browser, studio):
    flock("weight", "f", "b", 4)
    page = Page(browser, studio)
    assert "b" in page.one(".gallery .starved .name").text
    assert len(page.all(".gallery .overplayed")) == 2
    blue = """const canvas = document.querySelectorAll("main canvas")[arguments[0]];
        const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
        return new Uint32Array(data.buffer).includes(0xffffa862)"""
    page.go("Balance")
    page.until(lambda: page.script(blue, 2))
    assert not page.script(blue, 0)
    page.press(Keys.HOME)
    assert [output.text for output in page.all("output")] == ["66.7%", "33.3%", "33.3%", "–"]
    page.press(Keys.ESCAPE)
    page.go("Graph")
    page.until(lambda: page.script(blue, 0))
    page.press(Keys.ARROW_LEFT)
    start = page.field("Name").get_attribute("value")
    page.click("", "aside .tiny")
    page.click("Pin", "aside")
    page.click("Unpin", "aside")
    page.click("Ban", "aside")
    page.having("aside button", "Unban")
    assert [ban["from"] for ban in report("f")["banned"]] == [start]


def test_reframing(browser, studio):
    before = sheep("a")
    page = Page(browser, studio)
    page.all(".gallery .card")[-1].click()
    page.click("Reframe")
    ActionChains(browser).drag_and_drop_by_offset(page.one(".viewport"), 100, 0).perform()
    page.one(".viewport[aria-busy=false] img[src^=previews]")
    assert sheep("a") == before
    page.click("Apply")
    page.count("dialog[open]", 0)
    assert sheep("a")["genome"] != before["genome"] and sheep("a")["clip"] is None
    page.click("Undo")
    page.until(lambda: sheep("a") == before)


def test_the_sequence_plays_clips_and_drafts(browser, studio):
    studio.edit("link", link="ac")
    page = Page(browser, studio, "play")
    page.script(
        """window.ended = [];
        document.addEventListener("ended", (event) => ended.push(event.target.src), true)"""
    )
    page.until(lambda: any("previews/" in src for src in page.script("return ended")))
    page.until(lambda: page.script("return ended.length") > 8)
    ends = {path.name: "".join(name) for name, path in clips("f").items()}
    played = [ends.get(Path(src).name, "ac") for src in page.script("return ended")]
    assert all(one[-1] == after[0] for one, after in zip(played, played[1:])), played


def test_an_imported_clip_plays(browser):
    shutil.copytree(flocks.FIXTURE, "f")
    [name] = [name for name, path in clips("f").items() if path.suffix == ".avi"]
    with running("f") as studio:
        page = Page(browser, studio)
        page.click(name, ".gallery")
        page.click("Watch", "aside")
        page.plays("dialog video")


def test_names_and_credits_stay_text(browser, studio):
    flock("rename", "f", "a", MARKUP)
    flock("credit", "f", MARKUP, "--credit", MARKUP, "--url", "javascript:alert(1)")
    flock("profile", "f", "--title", MARKUP, "--frames", 6)
    page = Page(browser, studio)
    page.click(MARKUP, ".gallery")
    assert page.field("Credit").get_attribute("value") == MARKUP
    page.click("Family")
    page.having(".tree", MARKUP)
    page.press(Keys.ESCAPE)
    for view in VIEWS:
        page.go(view)
        assert page.one("h1").get_attribute("textContent") == MARKUP
        assert not page.all("b, [onerror], [href^=javascript]")


def test_a_page_of_another_origin_can_do_nothing_even_with_the_key(browser, studio):
    studio.edit("dwell", sheep="a", dwell=2)
    Path("index.html").write_text("<p>Another site")
    handler = http.server.SimpleHTTPRequestHandler
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler) as other:
        threading.Thread(target=other.serve_forever, args=[0.05]).start()
        try:
            browser.get(f"http://127.0.0.1:{other.server_port}/")
        finally:
            other.shutdown()
    outcomes = browser.execute_async_script(
        """const [url, picture, done] = arguments, post = {method: "POST", body: "{}"};
        Promise.allSettled([
            fetch(`${url}api/undo`, {...post, headers: {"Content-Type": "application/json"}}),
            fetch(`${url}api/undo`, {...post, mode: "no-cors"}),
            Object.assign(new Image(), {src: url + picture}).decode(),
        ]).then((all) => done(all.map(({status}) => status)))""",
        studio.url,
        f"thumbnails/{sheep('a')['thumbnail']}",
    )
    assert outcomes == ["rejected"] * 3 and sheep("a")["dwell"] == 2
    browser.get_log("browser")


def test_failures_are_shown_and_lose_no_edit(browser, studio):
    page = Page(browser, studio)
    Path("bad.flam3").write_text("<flame><xform")
    page.drop("bad.flam3", genome("d", 5))
    page.having(".notice.failure", "bad.flam3")
    page.click("d", ".gallery")
    page.fill("Name", "a")
    page.having(".notice.failure", "already a sheep")
    assert page.field("Name").get_attribute("value") == "a"
    page.fill("Credit", "kept")
    page.saved()

    path = Path("f/genomes", sheep("d")["genome"])
    path.rename("away")
    page.go("Render")
    page.click("Render", "main")
    assert path.name in page.having("main .failure", "The render failed").text
    Path("away").rename(path)
    page.click("Carry on")
    page.says("Everything is rendered")

    assert studio.close() == 0
    page.says("The studio has closed")
    assert sheep("d")["credit"] == "kept"


def test_the_profile_takes_a_noise_level(browser, studio):
    page = Page(browser, studio)
    page.go("Render")
    page.click("Use adaptive")
    page.until(lambda: page.field("Noise level").get_attribute("value") == "2")
    page.fill("Noise level", "2.5")
    page.until(lambda: "noise 2.5 up to quality 2600" in flock("profile", "f").stdout)
