#!/usr/bin/python3
"""Drives report.html in headless Chromium: its controls, values and commands, on every kind of run, and with hostile text.

Usage: check-report.py TOOL [FOLDER FOR SCREENSHOTS]

Needs chromium on PATH, or its path in CHROMIUM. The browser is driven over a pipe, so no port is opened.
"""
import base64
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
HOSTILE = """<img src=x onerror="document.title='hacked'"> & {{script}} $(touch hacked) <""" + "/" + "script><b id=injected>"
FLAGS = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
         "--disable-component-update", "--disable-sync", "--window-size=1200,1250", "--remote-debugging-pipe"]
ORANGE, BLUE, MAGENTA, INK = [0xE6, 0x9F, 0x00], [0x00, 0x72, 0xB2], [0xFF, 0x2B, 0xD6], [0x1A, 0x1A, 0x1A]


class Browser:
    """One page of a headless Chromium, through the DevTools protocol."""

    def __init__(self, profile, screenshots):
        self.screenshots = screenshots
        program = os.environ.get("CHROMIUM") or shutil.which("chromium") or sys.exit("chromium is not on PATH.")
        as_root = ["--no-sandbox"] if os.geteuid() == 0 else []
        # Chromium reads commands on descriptor 3 and answers on 4.
        self.process = subprocess.Popen(
            ["sh", "-c", 'exec "$@" 3<&0 4>&1 </dev/null >/dev/null', "sh", program, *FLAGS, *as_root, f"--user-data-dir={profile}"],
            stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, start_new_session=True)
        self.unread, self.events, self.calls, self.session = b"", [], 0, {}
        target = self.call("Target.createTarget", url="about:blank")["targetId"]
        self.session = self.call("Target.attachToTarget", targetId=target, flatten=True)
        for domain in ["Page", "Network", "Runtime", "Log"]:
            self.call(domain + ".enable")
        self.call("Emulation.setFocusEmulationEnabled", enabled=True)
        self.call("Browser.grantPermissions", permissions=["clipboardReadWrite", "clipboardSanitizedWrite"])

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

    def set(self, **controls):
        """Chooses from menus, and moves sliders."""
        for name, value in controls.items():
            found = self.run(f"""{{ const node = document.getElementById('{name}') ?? document.getElementById('slider-{name}');
                node.value = '{value}'; const taken = node.value;
                node.dispatchEvent(new Event(node.type === 'range' ? 'input' : 'change')); taken }}""")
            expect(name, found, str(value))

    def click(self, *names):
        for name in names:
            self.run(f"document.getElementById('{name}').click()")

    def mouse(self, kind, across, up, panel=0, **more):
        box = self.run(f"document.querySelectorAll('.map')[{panel}].getBoundingClientRect().toJSON()")
        x, y = box["left"] + across * box["width"], box["bottom"] - up * box["height"]
        self.call("Input.dispatchMouseEvent", type=kind, x=x, y=y, **more)

    def point(self, across, up, panel=0):
        """Moves the mouse to shares of a map's width and height, and returns the colour there."""
        self.mouse("mouseMoved", across, up, panel)
        return self.run(f"""{{ const map = document.querySelectorAll('.map')[{panel}];
            [...map.getContext('2d').getImageData({across} * map.width, {1 - up} * map.height, 1, 1).data].slice(0, 3) }}""")

    def drag(self, start, end):
        for kind, place in [("mousePressed", start), ("mouseMoved", end), ("mouseReleased", end)]:
            self.mouse(kind, *place, button="left", clickCount=1)

    def pixels(self, colour, within=0):
        """Where the first map has a colour, as shares of its width and height."""
        return self.run(f"""{{ const map = document.querySelector('.map'), {{ width, height }} = map, found = [];
            const {{ data }} = map.getContext('2d').getImageData(0, 0, width, height);
            for (let at = 0; at < width * height; at++)
                if ({colour}.every((channel, i) => Math.abs(data[4 * at + i] - channel) <= {within}))
                    found.push([(at % width + 0.5) / width, 1 - (Math.floor(at / width) + 0.5) / height]);
            found }}""")

    def value(self, name):
        return float(self.text("value-" + name))

    def finish(self, name):
        self.check_quiet()
        if self.screenshots:
            picture = self.call("Page.captureScreenshot", captureBeyondViewport=True)["data"]
            Path(self.screenshots, name + ".png").write_bytes(base64.b64decode(picture))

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


def expect_near(what, actual, expected, tolerance):
    expect(f"{what}: {actual} is within {tolerance} of {expected}", abs(actual - expected) <= tolerance, True)


def check_point(browser, across, up, shown, p, alpha, cost):
    colour = browser.point(across, up)
    expect("coordinates", {name: browser.value(name) for name in shown}, shown)
    for name, value in [("asexual", asexual(p, alpha)), ("selective", selective(p, cost))]:
        expect_near(f"phi_{name} at {p, alpha, cost}", browser.value("phi_" + name), value, 1e-11)
    sex_wins = selective(p, cost) > asexual(p, alpha)
    expect("winner", (browser.text("value-winner"), colour), ("selective mating", BLUE) if sex_wins else ("asexual", ORANGE))


def shell(command, code=0):
    """Runs a command as a reader who pastes it would."""
    process = subprocess.run(["sh", "-c", command], capture_output=True, text=True)
    expect(f"{command}\n{process.stderr}exit code", process.returncode, code)
    return process.stderr


def sweep(browser, options, folder, code=0):
    shell(f"yeastsweep sweep {options} --out {shlex.quote(folder)}", code)
    browser.open(Path(folder, "report.html").absolute())


def check_plot(browser, options):
    """The view's command has these options, and runs without moving any value."""
    command = browser.text("plot")
    expect("options of plot", " ".join(shlex.split(command)[3:]), options)
    expect("remarks of plot", shell(command), "")


def check_controls(browser):
    sweep(browser, "--p 0.1:0.9:5 --alpha 0.8:0.2:4 --cost 0,log:0.01:1:3 --strategies asexual,selective", HOSTILE)
    expect("thinning", browser.text("thinning"), "This page holds every point of the run.")
    browser.set(x="p", y="alpha", cost=0)
    check_point(browser, 0.3, 0.9, {"p": 0.3, "alpha": 0.8}, 0.3, 0.8, 0)
    browser.set(cost=2)
    check_point(browser, 0.5, 0.1, {"p": 0.5, "alpha": 0.2}, 0.5, 0.2, 0.1)
    browser.set(x="cost", y="p", alpha=1)
    expect("slider", browser.text("held-alpha"), "0.4")
    check_point(browser, 0.1, 0.7, {"cost": 0, "p": 0.7}, 0.7, 0.4, 0)
    check_point(browser, 0.9, 0.3, {"cost": 1, "p": 0.3}, 0.3, 0.4, 1)
    expect("denominators", ("out of the 20 points" in browser.text("caption"), "share of all 80" in browser.text("tables")), (True, True))
    browser.set(show="phi", one="selective")
    expect("the least fitness is darkest", browser.point(0.9, 0.1), [0x44, 0x01, 0x54])
    check_plot(browser, "--show phi --strategies selective --x cost --y p --alpha 0.4")

    name = Path(HOSTILE).name
    expect("heading and title", browser.run("[document.querySelector('h1').textContent, document.title]"), [name, name + " · YeastSweep"])
    expect("injected elements", browser.run("document.querySelectorAll('img, #injected').length"), 0)
    Path("copy.toml").write_text(browser.text("specification"))
    shell(browser.text("command") + " --no-plots && yeastsweep sweep copy.toml --no-plots --out again")
    expect("reproduced run", Path("again/data.zarr/.zattrs").read_text(), Path(HOSTILE, "data.zarr/.zattrs").read_text())
    browser.finish("controls")


def check_first_picture(browser):
    sweep(browser, "--p 0:1:1001 --alpha 0:1:1001 --cost 0,log:1e-3:1:4 --strategies asexual,selective,random", "first")
    expect("the report is under 6 MB", Path("first/report.html").stat().st_size < 6e6, True)
    expect("thinning is told", "of the 1,001 values of p" in browser.text("thinning"), True)
    browser.click("rivals-random")
    browser.point(0.4, 0.3)
    shown = {name: browser.value(name) for name in ["p", "alpha"]}
    expect("the pointer's cell", (round(shown["p"], 2), round(shown["alpha"], 2)), (0.4, 0.3))
    check_point(browser, 0.4, 0.3, shown, shown["p"], shown["alpha"], 0.01)

    browser.set(show="difference", one="selective", cost=3)
    curve = [(p, alpha) for p, alpha in browser.pixels(INK, within=10) if p > 0.05]
    expect("the tie curve is drawn", len(curve) > 200, True)
    expect_near("the lead on the tie curve", max(abs(selective(p, 0.1) - asexual(p, alpha)) for p, alpha in curve), 0, 0.005)

    browser.set(one="random", panels="cost")
    browser.click("values-0", "values-4", "values-1", "values-3")
    browser.finish("first")
    browser.drag((0.2, 0.1), (0.6, 0.5))
    browser.point(0.5, 0.5, panel=2)
    expect("the middle of the zoomed map", [round(browser.value(name), 2) for name in ["p", "alpha", "cost"]], [0.4, 0.3, 0.1])
    check_plot(browser, "--show difference --strategies random,asexual --x p --y alpha --p 0.2:0.6 --alpha 0.1:0.5 --cost 0.001,0.01,0.1")
    browser.click("copy")
    expect("clipboard", browser.run("navigator.clipboard.readText()"), browser.text("plot"))
    browser.finish("zoomed")
    browser.click("zoom-reset")
    expect("zoom is undone", "--p " in browser.text("plot"), False)


def check_whole_map(browser):
    axes = "--mu log:1e-7:1e-2:61 --alpha 0:1:61 --r13 0:0.6:13 --cost 0,log:1e-9:1:19 --beta 0:1:21"
    sweep(browser, axes + " --strategies asexual,selective,random", "whole")
    expect("only the other axes are thinned", [f"values of {name}" in browser.text("thinning") for name in ["mu", "alpha", "beta"]],
           [False, False, True])
    browser.set(show="difference", one="selective", cost=0)
    browser.point(0.2, 0.5)
    expect_near("a small lead", browser.value("difference"), math.exp(-1e-6) - asexual(math.exp(-1e-6), 0.5), 1e-13)
    browser.finish("whole")
    browser.set(y="r13")
    browser.point(0.5, 0.99)
    expect("past r12 + r13 = 1", browser.text("value-difference").split()[0], "infeasible")
    browser.finish("infeasible")


def check_model_files(browser):
    names = [f"k{i}" for i in range(11)]
    model = f"# {HOSTILE}\npar {','.join(name + '=0' for name in names)},r=1,half=0\nx'=r-x\ninit x=0\n"
    Path("plain.ode").write_text(model)
    Path("fit.ode").write_text(model + f"aux fitness=x*half+{'+'.join(names)}\n")
    variants = ",".join(f"v{i}=fit.ode(r={i}-{i * i}*k0/20)" for i in range(1, 14))
    axes = " ".join(f"--set {name}=0:1:2" for name in names[2:])
    sweep(browser, f"--strategies '{variants}' --set k0=0.5:9:18 --set k1=-1:0:2 {axes} --set half=k0/2 --t-end 0:1:2 "
          "--fields growth --judge growth", "many")
    browser.set(y="k1", k2=1)
    browser.point(1 / 17, 0.25)
    expect_near("growth at k0 = 1", browser.value("growth_v2"), 1 + 1.8 / 2 / math.e, 1e-5)
    expect("the best of thirteen", browser.text("value-winner"), "v10")
    browser.finish("many")
    browser.click("rivals-v10", "rivals-v11")
    browser.point(1 / 17, 0.25)
    expect("the best of the rest", browser.text("value-winner"), "v9")
    browser.set(panels="k3")
    shell(browser.text("plot"))

    sweep(browser, "--strategies plain.ode --set r=1:2:2 --t-end 0:4:41 --fields fractions", "plain")
    browser.point(0.5, 0.5)
    expect_near("a state at t = 2", browser.value("x_x_plain"), 1 - math.exp(-2), 1e-5)
    check_plot(browser, "--show x_x --strategies plain --x t --y none --set r=1")
    expect("injected elements", browser.run("document.querySelectorAll('img, #injected').length"), 0)
    browser.finish("plain")


def check_unsolved(browser):
    # The start is infinite at one point, which thinning passes over.
    Path("pole.ode").write_text("par a=0,b=0\nx'=-x\nx(0)=1/((a-301)^2+(b-7)^2)\naux fitness=x\n")
    sweep(browser, "--strategies pole.ode --set a=0:1000:1001 --set b=0:20:21 --t-end 0.1 --fields winner", "pole", code=1)
    marks = browser.pixels(MAGENTA)
    expect("one failed point is seen", (len(marks) > 20, "unsolved" in browser.text("legend")), (True, True))
    expect_near("its place", max(math.dist(mark, (0.301, 0.35)) for mark in marks), 0, 0.04)
    browser.finish("failed")

    shell("yeastsweep sweep --p 0:1:401 --alpha 0:1:401 --cost log:1e-3:1:40 --fields winner --shard 0/2 --out half")
    shell("yeastsweep plot half --defaults")
    browser.open(Path("half/report.html").absolute())
    expect("an unfinished run says so", ("not computed" in browser.text("legend"), "not finished" in browser.text("tables")), (True, True))
    browser.finish("unfinished")


def check_one_point(browser):
    sweep(browser, "--p 0.7 --alpha 0.4 --strategies asexual,selective", "point")
    check_point(browser, 0.7, 0.5, {}, 0.7, 0.4, 0)
    check_plot(browser, "--show winner --strategies asexual,selective")
    browser.finish("point")


def main():
    tool, *screenshots = [Path(path).absolute() for path in sys.argv[1:]] or sys.exit(__doc__)
    signal.signal(signal.SIGALRM, lambda *_: sys.exit("Timed out."))
    signal.alarm(300)
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        os.chdir(scratch)
        Path("yeastsweep").symlink_to(tool)
        os.environ["PATH"] = scratch + os.pathsep + os.environ["PATH"]
        browser = Browser(Path(scratch, "profile"), screenshots[0] if screenshots else None)
        try:
            for check in [check_controls, check_first_picture, check_whole_map, check_model_files, check_unsolved, check_one_point]:
                check(browser)
        finally:
            browser.close()
        expect("a name was run as a command", Path("hacked").exists(), False)
    print("report.html works in Chromium.")


if __name__ == "__main__":
    main()
