#!/usr/bin/env python3
"""Tests the page of `hfc explore` in headless Chromium, with real pointer and key events.

usage: browser.py HFC [FOLDER]

With FOLDER, it also saves a light and a dark screenshot there. Set CHROMIUM to choose the browser.
"""

import base64
import json
import os
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from typing import Any

SAMPLE = Path(__file__).with_name("sample.hs")
KEY_CODES = {"Tab": 9, "Escape": 27, "ArrowLeft": 37, "ArrowUp": 38, "ArrowRight": 39, "ArrowDown": 40}


class Browser:
    """One tab, driven by the DevTools protocol over a pair of pipes."""

    def __init__(self, profile: Path) -> None:
        names = [os.environ.get("CHROMIUM", "chromium"), "chromium-browser", "google-chrome"]
        program = next(filter(None, map(shutil.which, names)), None)
        if program is None:
            sys.exit("browser.py: Chromium is not installed")
        # Chromium refuses to start its sandbox as root.
        sandbox = ["--no-sandbox"] if os.geteuid() == 0 else []
        flags = ["--headless", "--remote-debugging-pipe", "--disable-background-networking", "--no-first-run"]
        # It reads commands from descriptor 3 and answers on 4.
        self.process = subprocess.Popen(
            ["sh", "-c", 'exec "$@" 3<&0 4>&1 >/dev/null', "sh", program, *flags, *sandbox, f"--user-data-dir={profile}"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            bufsize=0,
        )
        self.unread = b""
        self.events: list[dict[str, Any]] = []
        self.session: dict[str, str] = {}
        target = self.call("Target.createTarget", url="about:blank")
        self.session = self.call("Target.attachToTarget", flatten=True, **target)
        for domain in ["Page", "Runtime", "Network"]:
            self.call(f"{domain}.enable")
        self.call("Emulation.setDeviceMetricsOverride", width=1280, height=720, deviceScaleFactor=1, mobile=False)

    def receive(self) -> dict[str, Any]:
        assert self.process.stdout
        while b"\0" not in self.unread:
            more = self.process.stdout.read(1 << 16)
            assert more, "Chromium has stopped"
            self.unread += more
        message, self.unread = self.unread.split(b"\0", 1)
        return json.loads(message)

    def call(self, method: str, **params: object) -> Any:
        assert self.process.stdin
        self.process.stdin.write(json.dumps({"id": 1, "method": method, "params": params, **self.session}).encode() + b"\0")
        while "id" not in (message := self.receive()):
            self.events.append(message)
        assert "error" not in message, message
        return message["result"]

    def seen(self, method: str) -> list[Any]:
        return [event["params"] for event in self.events if event["method"] == method]

    def open(self, page: Path) -> None:
        self.events.clear()
        self.call("Page.navigate", url=page.as_uri())
        while not self.seen("Page.loadEventFired"):
            self.events.append(self.receive())

    def evaluate(self, expression: str) -> Any:
        answer = self.call("Runtime.evaluate", expression=expression, returnByValue=True)
        assert "exceptionDetails" not in answer, answer
        return answer["result"].get("value")

    def text(self, selector: str) -> str:
        return self.evaluate(f"[...document.querySelectorAll({json.dumps(selector)})].map(it => it.textContent).join('')")

    def details(self) -> str:
        return " ".join(self.evaluate("document.getElementById('details').innerText").split())

    def point(self, selector: str, text: str, click: bool) -> None:
        """Moves to the first element that has this text."""
        x, y = self.evaluate(f"""(() => {{
            const all = [...document.querySelectorAll({json.dumps(selector)})];
            const found = all.find(it => it.textContent === {json.dumps(text)});
            found.scrollIntoView({{ block: 'nearest', inline: 'nearest' }});
            const box = found.getClientRects()[0];
            return [box.left + 3, box.top + box.height / 2];
        }})()""")
        self.call("Input.dispatchMouseEvent", type="mouseMoved", x=x, y=y)
        for kind in ["mousePressed", "mouseReleased"] if click else []:
            self.call("Input.dispatchMouseEvent", type=kind, x=x, y=y, button="left", clickCount=1)

    def press(self, *keys: str) -> None:
        for key in keys:
            for kind in ["keyDown", "keyUp"]:
                self.call("Input.dispatchKeyEvent", type=kind, key=key, windowsVirtualKeyCode=KEY_CODES.get(key, 0))

    def prefer(self, scheme: str) -> None:
        self.call("Emulation.setEmulatedMedia", features=[{"name": "prefers-color-scheme", "value": scheme}])

    def close(self) -> None:
        self.session = {}
        self.call("Browser.close")
        self.process.communicate()


class Explore(unittest.TestCase):
    browser: Browser
    page: Path

    def setUp(self) -> None:
        self.browser.open(self.page)

    def tearDown(self) -> None:
        self.assertEqual(self.browser.seen("Runtime.exceptionThrown"), [])
        requested = {event["request"]["url"] for event in self.browser.seen("Network.requestWillBeSent")}
        self.assertEqual(requested, {self.page.as_uri()})

    def test_program_text_is_only_text(self) -> None:
        self.assertEqual(self.browser.text("#source pre:last-child"), SAMPLE.read_text(encoding="utf-8"))
        self.assertIn("<img src=x", self.browser.text("#core"))
        self.assertEqual(self.browser.evaluate("[document.title, document.images.length]"), ["sample.hs: hfc explore", 0])

    def test_selecting_source_highlights_core(self) -> None:
        self.browser.point("#source span", "==", click=True)
        self.assertIn("(==)", self.browser.text("#core .linked"))
        self.assertNotIn("putStrLn", self.browser.text("#core .linked"))

    def test_selecting_core_highlights_source(self) -> None:
        self.browser.point("#core span", "putStrLn", click=True)
        self.assertTrue(self.browser.text("#source .linked").startswith("putStrLn"))

    def test_a_dictionary_names_its_instance_its_given_and_its_use(self) -> None:
        self.browser.point("#core .evidence", "dShowList", click=False)
        self.assertRegex(self.browser.details(), r"proves Show \[a\] needed by show.* instance \S+ : .* given \S+ : Show a")

    def test_a_coercion_says_what_it_proves(self) -> None:
        self.browser.point("#source span", "eval", click=True)
        self.browser.press("e", "e")
        self.assertRegex(self.browser.details(), r"proves Int ~R a needed by n at 8:19 .*given \S+ : a ~N Int")

    def test_a_cast_through_a_family_names_its_axiom(self) -> None:
        self.browser.point("#core .evidence", "Axiom$Element$List", click=False)
        self.assertIn("axiom Axiom$Element$List : Element [a] ~N a", self.browser.details())

    def test_the_tree_shows_the_implication_around_the_selection(self) -> None:
        self.browser.point("#source span", "==", click=True)
        self.assertEqual(self.browser.text("#solver [open] > summary"), "the signature of evalthe match on IsZero")

    def test_the_keyboard_reaches_and_moves_in_both_panes(self) -> None:
        reached = []
        while "source" not in reached and len(reached) < 10:
            self.browser.press("Tab")
            reached.append(self.browser.evaluate("document.activeElement.id"))
        self.browser.press(*["ArrowDown"] * 2, "ArrowRight")
        self.assertEqual(self.browser.text("#source .chosen"), "Expr")
        self.browser.press("Tab", "Escape", "ArrowDown")
        self.assertTrue(self.browser.text("#core .chosen").startswith("eval :"))
        self.browser.press("e")
        self.assertIn("proves", self.browser.details())

    def test_stages_and_views(self) -> None:
        elaborated = self.browser.text("#core")
        self.browser.press("t", "t")
        self.assertIn("@Int", self.browser.text("#core"))
        self.browser.press("t", *["]"] * self.browser.evaluate("document.getElementById('stage').length"))
        self.assertRegex(self.browser.text("#stage :checked"), "final")
        self.assertNotEqual(self.browser.text("#core"), elaborated)

    def test_light_and_dark(self) -> None:
        def is_dark() -> bool:
            return self.browser.evaluate("getComputedStyle(document.body).backgroundColor.match(/\\d+/)[0] < 128")

        for scheme in ["light", "dark"]:
            self.browser.prefer(scheme)
            self.assertEqual(is_dark(), scheme == "dark")
        self.browser.point("button", "Light / dark", click=True)
        self.assertFalse(is_dark())


def save_screenshots(browser: Browser, page: Path, folder: Path) -> None:
    for scheme in ["light", "dark"]:
        browser.prefer(scheme)
        browser.open(page)
        browser.point("#core .evidence", "dShowList", click=True)
        (folder / f"explore-{scheme}.png").write_bytes(base64.b64decode(browser.call("Page.captureScreenshot")["data"]))


def main(arguments: list[str]) -> int:
    if len(arguments) not in (1, 2):
        print(__doc__, file=sys.stderr)
        return 2
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        Explore.page = Path(scratch) / "page.html"
        subprocess.run([Path(arguments[0]).resolve(), "explore", SAMPLE.name, "-o", Explore.page], cwd=SAMPLE.parent, check=True)
        Explore.browser = Browser(Path(scratch) / "profile")
        try:
            result = unittest.TextTestRunner().run(unittest.defaultTestLoader.loadTestsFromTestCase(Explore))
            for folder in arguments[1:]:
                save_screenshots(Explore.browser, Explore.page, Path(folder))
        finally:
            Explore.browser.close()
    return 0 if result.wasSuccessful() else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
