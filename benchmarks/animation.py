"""Remakes the README's animation from the page, one step a frame: python benchmarks/animation.py"""

import io
import sys
from pathlib import Path

from PIL import Image

ROOT = Path(__file__).parents[1]
sys.path.insert(0, str(ROOT / "tests"))

from chromium import chromium  # noqa: E402
from live_server import live_server  # noqa: E402

LINK = "#graph=grid:7x7&searchers=3&embed=1&theme=light&step=answer"
MILLISECONDS = {"search": 220, "answer": 1600, "schedule": 420, "end": 2500}


def main() -> None:
    frames: list[Image.Image] = []
    durations: list[int] = []
    with live_server() as server, chromium() as browser:
        page = browser.new_page(viewport={"width": 1040, "height": 600}, reduced_motion="reduce")
        page.goto(server.url + LINK)
        page.wait_for_selector("body[data-phase=cleared]")
        left, top = page.locator(".panes").evaluate("it => [it.offsetLeft - 8, it.offsetTop - 8]")
        height = page.locator("#transport").evaluate("bar => bar.offsetTop") - top
        page.keyboard.press("Home")
        part = "search"
        while part != "end":
            if page.get_attribute("#play", "data-shows") == "again":
                part = "end"
            elif page.get_attribute("body", "data-phase") == "cleared":
                part = "answer" if part == "search" else "schedule"
            shot = page.screenshot(clip={"x": left, "y": top, "width": 1040 - left, "height": height})
            frames.append(Image.open(io.BytesIO(shot)).convert("RGB"))
            durations.append(MILLISECONDS[part])
            page.keyboard.press("ArrowRight")
    # One palette, from a frame that has every colour, keeps the frames from flickering.
    colours = frames[len(frames) * 2 // 3].quantize(255, Image.Quantize.FASTOCTREE)
    first, *rest = (frame.quantize(palette=colours, dither=Image.Dither.NONE) for frame in frames)
    first.save(ROOT / "docs" / "demo.gif", save_all=True, append_images=rest, duration=durations, loop=0)


if __name__ == "__main__":
    main()
