"""The page in WebKit and Firefox, through WebDriver: Playwright can drive only its own builds of them."""

import os
import shutil
import subprocess
from contextlib import contextmanager

from live_server import until
from platforms.environments import conda
from selenium import webdriver
from selenium.webdriver.common.actions.action_builder import ActionBuilder

PATIENCE = 120
_WATCH = """
window.faults ??= [];
addEventListener("error", (event) => faults.push(event.message));
addEventListener("unhandledrejection", (event) => faults.push(String(event.reason)));
addEventListener("securitypolicyviolation", (event) => faults.push(event.violatedDirective));
"""
_PLACE = """
const [label, done] = arguments;
const centre = () => {
  const matrix = document.querySelector(`#graph .vertex[data-label="${label}"]`)?.getScreenCTM();
  return matrix && [Math.round(matrix.e), Math.round(matrix.f)];
};
const before = centre();
setTimeout(() => requestAnimationFrame(() => done(String(before) === String(centre()) ? before : null)), 200);
"""


@contextmanager
def webkit():
    """It has no headless mode, so it gets a screen of its own."""
    screen = ["Xvfb", "-displayfd", "1", "-screen", "0", "1400x900x24", "-nolisten", "tcp"]
    with subprocess.Popen(screen, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as xvfb:
        try:
            variables = os.environ | {
                "DISPLAY": f":{xvfb.stdout.readline().strip()}",
                "GDK_BACKEND": "x11",
                "WEBKIT_DISABLE_COMPOSITING_MODE": "1",  # it would be in software, and slow
            }
            service = webdriver.WebKitGTKService(shutil.which("WebKitWebDriver"), env=variables)
            with webdriver.WebKitGTK(webdriver.WebKitGTKOptions(), service) as driver:
                yield driver
        finally:
            xvfb.terminate()


@contextmanager
def firefox():
    options = webdriver.FirefoxOptions()
    options.binary_location = shutil.which("firefox-esr") or shutil.which("firefox")
    options.add_argument("--headless")
    service = webdriver.FirefoxService(str(conda("geckodriver") / "bin/geckodriver"))
    with webdriver.Firefox(options, service) as driver:
        yield driver


class Driven:
    """As much of tab.Tab as these tests need."""

    def __init__(self, driver, base):
        self.driver, self.base = driver, base
        driver.set_window_size(1280, 850)

    def open(self, address):
        self.driver.get("about:blank")
        self.driver.get(self.base + address)
        self.says("summary", "vertices")
        self.script(_WATCH)
        return self

    def script(self, text, *arguments):
        return self.driver.execute_script(text, *arguments)

    @property
    def faults(self):
        return self.script("return window.faults")

    def text(self, id):
        return self.script("return document.getElementById(arguments[0])?.textContent ?? ''", id)

    def says(self, id, text):
        try:
            until(lambda: text in self.text(id), PATIENCE)
        except AssertionError:
            raise AssertionError(f"#{id} says {self.text(id)!r}, not {text!r}. {self.faults}") from None

    def place(self, label):
        """Once it has come to rest."""
        return until(lambda: self.driver.execute_async_script(_PLACE, label), PATIENCE)

    def pointer(self, *points):
        """Presses at the first and lets go at the last."""
        actions = ActionBuilder(self.driver, duration=50)
        mouse = actions.pointer_action.move_to_location(*points[0]).pointer_down()
        for point in points[1:]:
            mouse.move_to_location(*point)
        mouse.pointer_up()
        actions.perform()

    def click(self, label):
        self.pointer(self.place(label))

    def states(self):
        return self.script(
            "return [...document.querySelectorAll('#graph .vertex')].map(v => v.dataset.state)"
        )
