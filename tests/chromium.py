"""Real Chromium, for tests and benchmarks: the one in LVGS_CHROMIUM, or on the PATH, or Playwright's own."""

import os
import shutil
from contextlib import contextmanager

from playwright.sync_api import sync_playwright

# Each new window would load the address bar's two popups, which cost more than our page does.
_POPUPS = "WebUIOmniboxPopup,WebUIOmniboxAimPopup"
# Chromium heeds only the last such flag, so this one repeats what Playwright turns off.
_PLAYWRIGHTS = (
    "AimEnabled,AvoidCorsURLLoaderRestartOnRedirect,AvoidUnnecessaryBeforeUnloadCheckSync,"
    "DestroyProfileOnBrowserClose,HttpsFirstBalancedModeAutoEnable,HttpsUpgrades,LensOverlay,MediaRouter,"
    "NetworkTimeServiceQuerying,OptimizationHints,PaintHolding,PreconnectToSearch,"
    "ThirdPartyStoragePartitioning"
)


@contextmanager
def chromium():
    path = os.environ.get("LVGS_CHROMIUM") or shutil.which("chromium") or shutil.which("google-chrome")
    with sync_playwright() as playwright:
        flags = [f"--disable-features={_POPUPS},{_PLAYWRIGHTS}"]
        browser = playwright.chromium.launch(executable_path=path, args=flags)
        yield browser
        browser.close()
