"""Which pixels are floor in a picture that comes with no key: the light ones, within the outer wall."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from PIL import Image, ImageOps
from scipy import ndimage

from lvgs.solver.game.graph import Graph
from lvgs.solver.inputs.plans.pictures.pixels import open_picture
from lvgs.solver.inputs.plans.pictures.tracing import Mask, bounds, largest, traced
from lvgs.solver.inputs.text.reading import Input, bad

_SAME = 12  # greys that differ by no more are one tone
_TINT, _PALE = 24, 165  # a room's colour is at least so far from grey, and so light
_DOORS = (0.02, 0.03, 0.045, 0.07, 0.1, 0.15, 0.22)  # widths to try, as parts of the building's length


def read_picture(source: Input) -> Graph:
    image = open_picture(source.data if isinstance(source.data, bytes) else source.data.encode())
    grey, tinted = _greys(image, source.notes)
    floor = _floor(grey, tinted, source.notes)
    source.notes.append("Lengths are in pixels, from the picture's bottom left corner.")
    return traced(floor, grey, source)


def _greys(image: Image.Image, notes: list[str]) -> tuple[Any, Mask]:
    """Each pixel's lightness, with floor light and walls dark, and whether it has a pale colour."""
    grey, alpha = image.convert("L"), image.getchannel("A")
    opaque = np.asarray(alpha) > 127
    if not opaque.all():
        # Round a floor that is painted in, transparency is the outside. Round lines, it is the paper.
        painted = _is_broad(opaque & (np.asarray(grey) >= _PALE), opaque.sum())
        grey = Image.composite(grey, Image.new("L", grey.size), alpha) if painted else ImageOps.invert(alpha)
    levels = np.asarray(grey)
    if int(levels.max()) - int(levels.min()) < 3 * _SAME:
        raise bad("The picture is blank: there are no walls in it. A plan has a light floor and dark walls.")
    _refuse_photograph(image, levels)
    light = levels > (int(levels.max()) + int(levels.min())) // 2
    if light.mean() < 0.2 and not _is_broad(light, light.sum()):
        notes.append("The lines are light on dark, so dark was taken as floor.")
        return 255 - levels, np.zeros_like(light)
    red, green, blue = (np.asarray(image.getchannel(name)) for name in "RGB")
    tint = np.maximum(np.maximum(red, green), blue) - np.minimum(np.minimum(red, green), blue)
    return levels, (tint >= _TINT) & (levels >= _PALE) & opaque


def _is_broad(part: Mask, whole: int) -> bool:
    """Whether areas, and not lines, make up a fair share of so many pixels."""
    if not part.any():
        return False
    part = part[bounds(part)]
    width = max(part.shape) // 40
    return bool(ndimage.minimum_filter(part, max(1, width), mode="constant").sum() > 0.15 * whole)


def _refuse_photograph(image: Image.Image, levels: Any) -> None:
    """A drawing is made of a few flat tones with sharp edges between them."""
    step = max(1, max(levels.shape) // 500)
    sample = levels[::step, ::step]
    counts = np.bincount(sample.ravel(), minlength=256)
    reach = max(2, min(_SAME // 2, (int(sample.max()) - int(sample.min())) // 30))
    for _ in range(6):
        tone = _commonest(counts, reach)
        counts[max(0, tone - reach) : tone + reach + 1] = 0
    colours = np.asarray(image.resize(sample.shape[::-1], Image.Resampling.NEAREST).convert("RGB")) // 32
    shares = np.sort(np.bincount((colours.astype(int) @ (64, 8, 1)).ravel()))[::-1]
    if counts.sum() > 0.25 * sample.size or shares[:16].sum() < 0.85 * sample.size:
        raise bad(
            "This looks like a photograph, not a floor plan. "
            "Give a drawing or a scan with an evenly light floor and dark walls."
        )


def _commonest(counts: Any, reach: int = 2) -> int:
    return int(np.convolve(counts, np.ones(2 * reach + 1), "same").argmax())


def _floor(grey: Any, tinted: Mask, notes: list[str]) -> Mask:
    """The first choice of light pixels that walls enclose, or else the first choice."""
    choices = [light for light in _choices(grey, tinted) if not light.all()]
    for light in choices:
        if (inside := _indoors(light, notes)) is not None:
            return inside
    notes.append("No outer wall was found, so the floor runs to the edge of the picture.")
    return choices[0]


def _choices(grey: Any, tinted: Mask) -> Iterator[Mask]:
    """Grey is unknown ground on a scan, but may be the floor in a drawing. So is a pale colour."""
    counts = np.bincount(grey.ravel(), minlength=256)
    ink, lightest = int(grey.min()), int(grey.max())
    tones: list[int] = []
    rest = np.where(np.arange(256) > (ink + lightest) // 2, counts, 0)
    while rest.any() and len(tones) < 6:
        tone = _commonest(rest)
        if tones and rest[max(0, tone - 2) : tone + 3].sum() < 0.02 * grey.size:
            break
        tones.append(tone)
        rest[max(0, tone - 2 * _SAME) : tone + 2 * _SAME + 1] = 0
    tones.sort(reverse=True)
    for tone, darker in zip(tones, [*tones[1:], ink], strict=True):
        # Nearer the floor's tone than the wall's, or a thin wall that is smoothed into grey would vanish.
        light = grey > max((tone + darker) / 2, tone - 0.25 * (tone - ink))
        if tinted.any():
            yield light | ndimage.grey_opening(tinted, size=3) | (tinted & (grey > tone - 4 * _SAME))
        yield light


def _indoors(light: Mask, notes: list[str]) -> Mask | None:
    """Without the paper round the building, which an open door may join to the floor."""
    if (~light[[0, -1]]).mean() + (~light[:, [0, -1]]).mean() > 1.5:
        return light
    if not _at_edge(largest(light)):
        return _behind_doors(light, 1)
    box = bounds(~light)
    building = light[box]
    widths = [1, *sorted({2 * round(max(building.shape) * door / 2) + 1 for door in _DOORS})]
    floors = [_behind_doors(building, width) for width in widths]
    areas = [int(largest(floor).sum()) for floor in floors]
    width, floor = next(
        (w, f) for w, f, a in zip(widths, floors, areas, strict=True) if a >= 0.8 * max(areas)
    )
    main = np.pad(largest(floor), 1)
    rim = ndimage.binary_dilation(main) & ~main
    doors = rim & np.pad(building, 1, constant_values=True)
    if max(areas) < 0.15 * building.size or doors.sum() > 0.15 * rim.sum():
        return None
    if width > 1:
        notes.append("Openings in the outer wall were closed, and what lies outside was left out.")
    inside = np.zeros_like(light)
    inside[box] = floor
    return inside


def _at_edge(part: Mask) -> bool:
    return bool(part[[0, -1]].any() or part[:, [0, -1]].any())


def _behind_doors(light: Mask, width: int) -> Mask:
    """What a square of this width cannot reach from outside."""
    padded = np.pad(light, width, constant_values=True)
    parts, _ = ndimage.label(ndimage.minimum_filter(padded, width))
    outside = ndimage.maximum_filter(parts == parts[0, 0], width)
    return light & ~outside[width:-width, width:-width]
