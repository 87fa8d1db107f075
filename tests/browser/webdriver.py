"""Just enough of the W3C WebDriver protocol to use a page in headless Chromium."""
import base64
import json
import os
import re
import shutil
import subprocess
import urllib.request
from pathlib import Path
from typing import Any

KEYS = {"left": "\ue012", "right": "\ue014", "home": "\ue011", "end": "\ue010", "tab": "\ue004",
        "enter": "\ue007"}


class Browser:
    def __init__(self, profile: Path) -> None:
        self.driver = subprocess.Popen(["chromedriver", "--port=0"], stdout=subprocess.PIPE,
                                       text=True)
        assert self.driver.stdout is not None
        ports = (re.search(r"successfully on port (\d+)", line) for line in self.driver.stdout)
        self.address = f"http://127.0.0.1:{next(filter(None, ports))[1]}/session"
        self.opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        flags = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run",
                 "--disable-background-networking", "--disable-component-update", "--disable-sync",
                 "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost",
                 "--window-size=1400,960", f"--user-data-dir={profile}"]
        if os.geteuid() == 0:
            flags.append("--no-sandbox")
        capabilities = {"goog:chromeOptions": {"binary": shutil.which("chromium"), "args": flags},
                        "goog:loggingPrefs": {"browser": "ALL"}}
        try:
            session = self.call("", {"capabilities": {"alwaysMatch": capabilities}})
        except OSError:
            self.driver.kill()
            raise
        self.address += "/" + session["sessionId"]

    def call(self, path: str, body: object = None, method: str | None = None) -> Any:
        data = None if body is None else json.dumps(body).encode()
        request = urllib.request.Request(self.address + path, data, method=method)
        with self.opener.open(request, timeout=120) as response:
            return json.load(response)["value"]

    def close(self) -> None:
        self.call("", method="DELETE")
        self.driver.terminate()
        self.driver.communicate()

    def open(self, page: Path) -> None:
        self.call("/url", {"url": page.as_uri()})

    def evaluate(self, expression: str, *arguments: str) -> Any:
        return self.call("/execute/sync", {"script": "return " + expression, "args": arguments})

    def texts(self, selector: str) -> list[str]:
        """Of the matching elements that can be seen."""
        return list(self.evaluate(
            "[...document.querySelectorAll(arguments[0])]"
            ".filter(e => e.checkVisibility({visibilityProperty: true})).map(e => e.textContent)",
            selector))

    def click(self, selector: str) -> None:
        (element,) = self.call("/element", {"using": "css selector", "value": selector}).values()
        self.call(f"/element/{element}/click", {})

    def press(self, *keys: str) -> None:
        strokes = [{"type": kind, "value": KEYS[key]}
                   for key in keys for kind in ("keyDown", "keyUp")]
        self.call("/actions", {"actions": [{"type": "key", "id": "keys", "actions": strokes}]})

    def console(self) -> list[str]:
        return [entry["message"] for entry in self.call("/se/log", {"type": "browser"})]

    def screenshot(self, path: Path) -> None:
        path.write_bytes(base64.b64decode(self.call("/screenshot")))
