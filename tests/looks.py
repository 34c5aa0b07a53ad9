"""Whether the page can be read and used."""

from pathlib import Path

AXE = Path(__file__).parents[1] / "node_modules/axe-core/axe.min.js"


def serious_findings(tab, only=None):
    if not tab.page.evaluate("'axe' in window"):
        tab.page.evaluate(f"() => {{ {AXE.read_text()} }}")
    options = {"resultTypes": ["violations"]} | ({"runOnly": only} if only else {})
    return [
        (violation["id"], [node["html"] for node in violation["nodes"]])
        for violation in tab.page.evaluate("async it => (await axe.run(it)).violations", options)
        if violation["impact"] in ("serious", "critical")
    ]


def within_the_screen(tab, *ids):
    size = tab.page.viewport_size
    boxes = [tab[id].bounding_box() for id in ids]
    return tab.page.evaluate("document.documentElement.scrollWidth") <= size["width"] and all(
        0 <= box["x"] <= size["width"] - box["width"] and 0 <= box["y"] <= size["height"] - box["height"]
        for box in boxes
    )


def clipped(tab):
    """The words that do not fit their box."""
    return tab.page.eval_on_selector_all(
        ".result p, #sentence, #caption, .notice, .lesson-words, .panel, .pane-head, #stage",
        """all => all
            .filter(it => it.scrollWidth > it.clientWidth + 1 || it.scrollHeight > it.clientHeight + 4)
            .map(it => it.innerText)""",
    )
