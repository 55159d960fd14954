#!/usr/bin/python3
"""Drives report.html in headless Chromium: axes, sliders, values under the pointer, hostile text and the network.

Usage: check-report.py TOOL

Needs chromium on PATH, or its path in CHROMIUM. The browser is driven over a pipe, so no port is opened.
"""
import json
import math
import os
import shlex
import shutil
import signal
import subprocess
import sys
import tempfile
from pathlib import Path

# Two folder names that, joined by a slash, end a script element.
HOSTILE = """<img src=x onerror="document.title='hacked'"> & {{script}} $(x) <""" + "/" + "script><b id=injected>"
FLAGS = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
         "--disable-component-update", "--disable-sync", "--window-size=1200,1250", "--remote-debugging-pipe"]
ORANGE, BLUE = [0xE6, 0x9F, 0x00], [0x00, 0x72, 0xB2]


class Browser:
    """One page of a headless Chromium, through the DevTools protocol."""

    def __init__(self, profile):
        program = os.environ.get("CHROMIUM") or shutil.which("chromium") or sys.exit("chromium is not on PATH.")
        as_root = ["--no-sandbox"] if os.geteuid() == 0 else []
        # Chromium reads commands on descriptor 3 and answers on 4.
        self.process = subprocess.Popen(
            ["sh", "-c", 'exec "$@" 3<&0 4>&1 </dev/null >/dev/null', "sh", program, *FLAGS, *as_root, f"--user-data-dir={profile}", "about:blank"],
            stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, start_new_session=True)
        self.unread, self.events, self.calls, self.session = b"", [], 0, {}
        target = self.call("Target.createTarget", url="about:blank")["targetId"]
        self.session = self.call("Target.attachToTarget", targetId=target, flatten=True)
        for domain in ["Page", "Network", "Runtime", "Log"]:
            self.call(domain + ".enable")

    def receive(self):
        while b"\0" not in self.unread:
            self.unread += self.process.stdout.read1() or sys.exit("Chromium ended early.")
        message, self.unread = self.unread.split(b"\0", 1)
        self.events.append(json.loads(message))
        return self.events[-1]

    def call(self, method, **params):
        self.calls += 1
        self.process.stdin.write(json.dumps({"id": self.calls, "method": method, "params": params, **self.session}).encode() + b"\0")
        self.process.stdin.flush()
        while (answer := self.receive()).get("id") != self.calls:
            pass
        return answer["result"] if "result" in answer else sys.exit(f"{method}: {answer['error']}")

    def seen(self, method):
        return [event["params"] for event in self.events if event.get("method") == method]

    def run(self, script):
        answer = self.call("Runtime.evaluate", expression=script, returnByValue=True, awaitPromise=True)
        return sys.exit(f"{script}: {answer['exceptionDetails']}") if "exceptionDetails" in answer else answer["result"].get("value")

    def open(self, path):
        self.events.clear()
        self.call("Page.navigate", url=path.as_uri())
        while not self.seen("Page.loadEventFired"):
            self.receive()
        for _ in range(400):
            if self.run("new Promise(done => setTimeout(() => done(!document.getElementById('explorer').hidden), 50))"):
                return
            self.check_quiet()
        sys.exit(f"{path} never drew its map.")

    def check_quiet(self):
        errors = [event for event in self.seen("Log.entryAdded") if event["entry"]["level"] == "error"]
        expect("script errors", self.seen("Runtime.exceptionThrown") + errors, [])
        urls = [event["request"]["url"] for event in self.seen("Network.requestWillBeSent")]
        expect("requests", [url[:5] for url in urls if not url.startswith("data:")], ["file:"])

    def text(self, name):
        return self.run(f"document.getElementById('{name}').textContent")

    def set(self, name, value, event):
        self.run(f"{{ const node = document.getElementById('{name}'); node.value = '{value}'; node.dispatchEvent(new Event('{event}')); }}")

    def point(self, across, up):
        """Moves the mouse to shares of the map's width and height, and returns the colour there."""
        box = self.run("document.getElementById('map').getBoundingClientRect().toJSON()")
        self.call("Input.dispatchMouseEvent", type="mouseMoved", x=box["left"] + across * box["width"], y=box["bottom"] - up * box["height"])
        return self.run(f"""{{ const map = document.getElementById('map');
            [...map.getContext('2d').getImageData({across} * map.width, {1 - up} * map.height, 1, 1).data].slice(0, 3) }}""")

    def close(self):
        os.killpg(self.process.pid, signal.SIGKILL)
        self.process.wait()


def expect(what, actual, expected):
    if actual != expected:
        sys.exit(f"{what}: expected {expected!r}, but found {actual!r}")


def asexual(p, alpha, r12=0.5):
    """The paper's Eq. 6 at r13 = 0."""
    return max(2 * p + r12 * (1 - p) ** 2 - 1, alpha * p)


def selective(p, cost):
    """The root in (0, p] of cost (1 + phi) phi = (p - phi)^2, at beta = 0."""
    return p if cost == 0 else 2 * p * p / (2 * p + cost + math.sqrt((2 * p + cost) ** 2 - 4 * (1 - cost) * p * p))


def check_point(browser, across, up, shown, p, alpha, cost, tolerance=1e-10):
    colour = browser.point(across, up)
    expect("coordinates", {name: float(browser.text("value-" + name)) for name in shown}, shown)
    for name, value in [("asexual", asexual(p, alpha)), ("selective", selective(p, cost))]:
        found = float(browser.text("value-phi_" + name))
        expect(f"phi_{name} = {found} at {p, alpha, cost} is {value}", abs(found - value) <= tolerance, True)
    sex_wins = selective(p, cost) > asexual(p, alpha)
    expect("winner", (browser.text("value-winner"), colour), ("selective mating", BLUE) if sex_wins else ("asexual", ORANGE))


def sweep(tool, axes, folder):
    subprocess.run([tool, "sweep", *axes.split(), "--strategies", "asexual,selective", "--out", folder], check=True, capture_output=True)
    return folder / "report.html"


def check_small(browser, tool, scratch):
    folder = scratch / HOSTILE
    report = sweep(tool, "--p 0.1:0.9:5 --alpha 0.8:0.2:4 --cost 0,log:0.01:1:3", folder)
    browser.open(report)
    expect("thinning", browser.text("thinning"), "The map holds every point of the run.")
    browser.set("slider-cost", 0, "input")
    check_point(browser, 0.3, 0.9, {"p": 0.3, "alpha": 0.8}, 0.3, 0.8, 0)

    browser.set("slider-cost", 2, "input")
    expect("slider", browser.text("held-cost"), "0.1")
    check_point(browser, 0.3, 0.9, {"p": 0.3, "alpha": 0.8}, 0.3, 0.8, 0.1)
    check_point(browser, 0.5, 0.1, {"p": 0.5, "alpha": 0.2}, 0.5, 0.2, 0.1)

    browser.set("x", "cost", "change")
    browser.set("y", "p", "change")
    browser.set("slider-alpha", 1, "input")
    expect("labels", (browser.text("x-label"), browser.text("held-alpha")), ("cost of sex, c", "0.4"))
    check_point(browser, 0.1, 0.7, {"cost": 0, "p": 0.7}, 0.7, 0.4, 0)
    check_point(browser, 0.9, 0.3, {"cost": 1, "p": 0.3}, 0.3, 0.4, 1)

    browser.set("show", "phi_selective", "change")
    expect("the least fitness is darkest", browser.point(0.9, 0.1), [0x44, 0x01, 0x54])

    expect("heading", browser.run("document.querySelector('h1').textContent"), folder.name)
    expect("injected elements", browser.run("document.querySelectorAll('img, #injected').length"), 0)
    expect("title", browser.run("document.title"), folder.name + " · YeastSweep")
    command = shlex.split(browser.text("command"))
    expect("folder in the command", command[-2:], ["--out", str(folder)])
    subprocess.run([tool, *command[1:-1], scratch / "again", "--no-plots"], check=True, capture_output=True)
    expect("reproduced run", (scratch / "again/data.zarr/.zattrs").read_text(), (folder / "data.zarr/.zattrs").read_text())
    browser.check_quiet()


def check_thinned(browser, tool, scratch):
    report = sweep(tool, "--p 0:1:1001 --alpha 0:1:1001 --cost 0.01", scratch / "large")
    expect("the report is under 4 MB", report.stat().st_size < 4e6, True)
    browser.open(report)
    expect("thinning is told", "501 of the 1,001 values of p" in browser.text("thinning"), True)
    browser.point(0.4, 0.3)
    shown = {name: float(browser.text("value-" + name)) for name in ["p", "alpha"]}
    expect("the pointer's cell", (round(shown["p"], 2), round(shown["alpha"], 2)), (0.4, 0.3))
    check_point(browser, 0.4, 0.3, shown, shown["p"], shown["alpha"], 0.01, tolerance=1e-7)
    browser.check_quiet()


def check_few_axes(browser, tool, scratch):
    for name, axes, shown in [("line", "--p 0.1:0.9:5 --alpha 0.4", {"p": 0.7}), ("point", "--p 0.7 --alpha 0.4", {})]:
        report = sweep(tool, axes, scratch / name)
        browser.open(report)
        check_point(browser, 0.7, 0.5, shown, 0.7, 0.4, 0)
        browser.check_quiet()


def main():
    tool = sys.argv[1] if len(sys.argv) > 1 else sys.exit(__doc__)
    signal.signal(signal.SIGALRM, lambda *_: sys.exit("Timed out."))
    signal.alarm(300)
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        browser = Browser(Path(scratch, "profile"))
        try:
            for check in [check_small, check_few_axes, check_thinned]:
                check(browser, tool, Path(scratch))
        finally:
            browser.close()
    print("report.html works in Chromium.")


if __name__ == "__main__":
    main()
