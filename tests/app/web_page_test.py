"""The exported page, in headless Chromium with no network."""

import json
import re
import shutil

import numpy as np
import pytest
from selenium import webdriver
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.support.ui import WebDriverWait

PREFIXES = {"MPa": 1e6, "kPa": 1e3, "Pa": 1, "mm": 1e-3, "m": 1}


class Browser:
    def __init__(self, driver):
        self.driver = driver

    def open(self, path, width=1366):
        self.driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride",
                                    {"width": width, "height": 760, "deviceScaleFactor": 1, "mobile": width < 500})
        self.driver.execute_cdp_cmd("Emulation.setTouchEmulationEnabled", {"enabled": width < 500})
        self.driver.execute_cdp_cmd("Browser.setDownloadBehavior",
                                    {"behavior": "allow", "downloadPath": str(path.parent)})
        self.driver.get(path.as_uri())
        self.wait_until(lambda: self.driver.execute_script("return performance.getEntriesByName('first picture')"))

    def all(self, selector):
        return self.driver.find_elements("css selector", selector)

    def text(self, selector):
        return self.all(selector)[0].text

    def wait_until(self, condition):
        WebDriverWait(self.driver, 60, 0.02).until(lambda _: condition())

    def touch(self, element, across=0.5):
        box = self.driver.execute_script("return arguments[0].getBoundingClientRect()", element)
        finger = {"x": box["left"] + across * box["width"], "y": box["top"] + box["height"] / 3}
        for kind, points in ("touchStart", [finger]), ("touchEnd", []):
            self.driver.execute_cdp_cmd("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})


@pytest.fixture(scope="module")
def driver():
    options = webdriver.ChromeOptions()
    for argument in ("--headless=new", "--no-sandbox", "--disable-gpu", "--disable-dev-shm-usage",
                     "--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND"):
        options.add_argument(argument)
    options.set_capability("goog:loggingPrefs", {"browser": "WARNING"})
    with webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options) as chromium:
        yield chromium


@pytest.fixture
def browser(driver):
    yield Browser(driver)
    assert driver.get_log("browser") == []
    assert driver.execute_script("return performance.getEntriesByType('resource').length") == 0


def quantities(text):
    """The lengths and pressures in a text, in SI units."""
    found = re.findall(r"(-?[\d.]+(?:e-?\d+)?) (MPa|kPa|Pa|mm|m)\b", text.replace("−", "-"))
    return [float(number) * PREFIXES[unit] for number, unit in found]


def test_the_keyboard_reaches_the_values_of_the_chosen_run_and_its_case(program, browser, tmp_path):
    program("export", "B", "-o", "tube.html", "--vary", "a=0.5:2:4", "--vary", "regions.0.p=1e7:3e7:3")
    browser.open(tmp_path / "tube.html")
    assert [output.text for output in browser.all("label output")] == ["2", "20 MPa"]
    keys = [Keys.TAB, Keys.TAB, Keys.END, Keys.TAB, Keys.HOME, Keys.RIGHT, Keys.TAB, Keys.END, Keys.TAB, Keys.RIGHT]
    ActionChains(browser.driver).send_keys(*keys).perform()
    browser.wait_until(lambda: "a = 1," in browser.text("#caption") and browser.text("#time-label") == "t = 6.000 ms")
    ActionChains(browser.driver).send_keys(Keys.TAB, Keys.ENTER).perform()
    browser.wait_until((tmp_path / "tube.json").exists)
    saved = json.loads((tmp_path / "tube.json").read_text())
    assert (saved["scheme"]["a"], saved["regions"][0]["p"]) == (1, 3e7)

    flow, exact = program.table("run", "tube.json"), program.table("exact", "tube.json")
    browser.all("#plots")[0].send_keys(Keys.LEFT * 60)
    [place], [pressure] = quantities(browser.text("#place")), quantities(browser.all("figcaption span")[3].text)
    assert place == pytest.approx(flow["x"][190])
    assert pressure == pytest.approx(flow["p"][190], rel=5e-4)
    computed, theory = browser.driver.execute_script(
        "return Chart.getChart(document.querySelectorAll('canvas')[3]).data.datasets.map((set) => set.data)")
    np.testing.assert_allclose([1e6 * point["y"] for point in computed], flow["p"], rtol=2.0**-16)
    drawn = np.interp(flow["x"], [point["x"] for point in theory], [1e6 * point["y"] for point in theory])
    np.testing.assert_allclose(drawn, exact["p"], rtol=1e-3)
    assert "computed by MixTube" in browser.text("footer")
    assert "Permission is hereby granted" in (tmp_path / "tube.html").read_text()


def test_a_plane_works_by_touch_on_a_phone(program, browser, tmp_path):
    case = ["compression-ramp", "--set", "N=45"]
    program("export", *case, "-o", "plane.html", "--vary", "angle=5:15:3", "--fields", "p")
    browser.open(tmp_path / "plane.html", width=375)
    assert browser.driver.execute_script("return document.documentElement.scrollWidth") == 375
    time, angle = browser.all("input")
    browser.touch(time, 0.99)
    browser.touch(angle, 0.99)
    browser.wait_until(lambda: "angle = 15" in browser.text("#caption") and browser.text("#play") == "Play")
    browser.touch(browser.all("canvas")[0], 0.9)
    x, y, pressure = quantities(browser.text("#place"))
    flow = program.table("run", *case, "--set", "angle=15")
    node = np.argmin(np.hypot(np.array(flow["x"]) - x, np.array(flow["y"]) - y))
    assert pressure > 2 and pressure == pytest.approx(flow["p"][node], rel=5e-4)
    assert browser.text("#exact-key") == "exact shock"


def test_a_breakdown_is_told_and_a_title_stays_text(program, browser, tmp_path):
    text = "</script><b><!-- {{scripts}}"
    program("export", "B", "-o", "page.html", "--vary", "beta=0.1:1:2", "--set", f"title={text}",
            "--set", f"description={text}", "--set", f"fluids.0.name={text}")
    browser.open(tmp_path / "page.html")
    assert browser.driver.title == browser.text("h1") == browser.text("#description") == text
    assert text in browser.all("figcaption b")[1].get_attribute("textContent")
    assert browser.text("#breakdown") == ""
    browser.all("input")[1].send_keys(Keys.END)
    browser.wait_until(lambda: "broke down at step" in browser.text("#breakdown"))


@pytest.mark.parametrize("case, vary", [("B", "a=0.1:2:9"), ("laval-nozzle", "back=0.1:0.9:9")])
def test_nine_runs_of_a_tube_fit_in_five_megabytes(program, tmp_path, case, vary):
    program("export", case, "-o", "page.html", "--vary", vary)
    assert (tmp_path / "page.html").stat().st_size < 5e6


@pytest.mark.parametrize("arguments, cause", [
    (["wedge", "--vary", "a=0.1:0.9:99"], "limit is 50 MB; take"),
    (["B", "--set", "N=100000"], "lower N"),
    (["B", *[word for key in ("a", "beta", "a_S", "a_Pr") for word in ("--vary", f"{key}=0.1:1:2")]], "three"),
    (["B", "--vary", "regions.0.p=-1:1:2"], "regions[0].p"),
    (["B", "--vary", "N=10:12:9"], "the same"),
    (["B", "--view", "xt"], "--view"),
    (["B", "--snapshots", 3], "--snapshots"),
])
def test_a_page_that_cannot_be_made_is_refused_before_any_run(program, tmp_path, arguments, cause):
    assert cause in program("export", *arguments, "-o", "page.html", status=2)
    assert not list(tmp_path.iterdir())
