"""How reading grows: each format at a usual size and at ten times the bytes, and sight on floor plans.

python benchmarks/reading.py [FOLDER]    A folder's .map, .dat and .edges files are timed as well.
"""

import argparse
import io
import json
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import networkx as nx
import numpy as np
import openpyxl
import scipy.io
import shapely

from lvgs.solver.game.floorplan import plan_sight
from lvgs.solver.inputs.reader import read
from lvgs.solver.inputs.saved.links import write_link
from lvgs.solver.inputs.task import make_task

LISTS, MATRICES = (1000, 10_000), (500, 1581)  # vertices; a matrix grows as their square


def seconds(work: Callable[[], object]) -> float:
    """Processor time, the least of three runs unless one takes long."""
    times: list[float] = []
    while len(times) < 3 and sum(times) < 3:
        began = time.process_time()
        work()
        times.append(time.process_time() - began)
    return min(times)


def saved(save: Callable[..., object], *arguments: object, **options: object) -> bytes:
    stream = io.BytesIO()
    save(stream, *arguments, **options)
    return stream.getvalue()


def edges(network: Any, form: str) -> str:
    return "".join(form.format(a, b) for a, b in network.edges)


def rows(network: Any, cell: str, row: str) -> str:
    return row.join(
        cell.join(map(str, entries)) for entries in nx.to_numpy_array(network, dtype=int).tolist()
    )


def workbook(network: Any) -> bytes:
    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet()
    for edge in network.edges:
        sheet.append(edge)
    return saved(book.save)


FORMATS: dict[str, tuple[tuple[int, int], Callable[[Any], str | bytes]]] = {
    "Edge list": (LISTS, lambda g: edges(g, "{} {}\n")),
    "Edge list, quoted CSV": (LISTS, lambda g: edges(g, '"room {}","room {}"\n')),
    "Edge list, `a-b`": (LISTS, lambda g: edges(g, "{}-{}\n")),
    "Edge list, .xlsx": (LISTS, workbook),
    "Adjacency list": (LISTS, lambda g: "\n".join(nx.generate_adjlist(g))),
    "GraphML": (LISTS, lambda g: "\n".join(nx.generate_graphml(g))),
    "GEXF": (LISTS, lambda g: "\n".join(nx.generate_gexf(g))),
    "GML": (LISTS, lambda g: "\n".join(nx.generate_gml(g))),
    "DOT": (LISTS, lambda g: "graph {" + edges(g, "{} -- {};\n") + "}"),
    "DIMACS": (LISTS, lambda g: f"p edge {len(g)} {g.size()}\n" + edges(g, "e {} {}\n")),
    "sparse6": (LISTS, nx.to_sparse6_bytes),
    "Node-link JSON": (LISTS, lambda g: json.dumps(nx.node_link_data(g, edges="links"))),
    "Link": (LISTS, lambda g: write_link(make_task(read(edges(g, "{} {}\n")).graph))),
    "Matrix, CSV": (MATRICES, lambda g: rows(g, ",", "\n")),
    "Matrix, MATLAB paste": (MATRICES, lambda g: f"A = [{rows(g, ' ', ';')}];"),
    "Matrix, LaTeX": (MATRICES, lambda g: r"\begin{matrix}" + rows(g, " & ", r"\\") + r"\end{matrix}"),
    "Matrix, .npy": (MATRICES, lambda g: saved(np.save, nx.to_numpy_array(g))),
    "Matrix, .mat": (MATRICES, lambda g: saved(scipy.io.savemat, {"A": nx.to_numpy_array(g)})),
}


def rooms(side: int) -> str:
    """Rooms of 5 by 5 cells, with a door in each wall."""
    return "\n".join(
        "".join("#" if 0 in (x % 6, y % 6) and 3 not in (x % 6, y % 6) else "." for x in range(side))
        for y in range(side)
    )


def pillars(side: int) -> str:
    spots = range(3, side - 3, 6)
    holes = shapely.union_all([shapely.box(x, y, x + 2, y + 2) for x in spots for y in spots])
    return (shapely.box(0, 0, side, side) - holes).wkt


def print_formats() -> None:
    print("| Format | Vertices | MB | Seconds | Vertices | MB | Seconds | Ratio of times |")
    print("|---|" + "---:|" * 7)
    networks = {
        size: nx.convert_node_labels_to_integers(nx.random_regular_graph(4, size, seed=1), 1)
        for size in LISTS + MATRICES
    }
    for name, (sizes, write) in FORMATS.items():
        cells, times = [name], []
        for size in sizes:
            data = write(networks[size])
            assert len(read(data).graph.edges) == 2 * size
            times.append(seconds(partial(read, data)))
            cells += [f"{size:,}", f"{len(data) / 1e6:.2f}", f"{times[-1]:.3f}"]
        print(f"| {' | '.join(cells)} | {times[1] / times[0]:.1f} |", flush=True)


def print_plans(folder: Path | None) -> None:
    plans: list[tuple[str, str | bytes, int | None]] = [
        *(("Map of rooms", rooms(side), None) for side in (33, 103)),
        *(("Map with no walls", ("." * side + "\n") * side, None) for side in (29, 90)),
        *(("Polygon with pillars", pillars(side), 1) for side in (30, 95)),
    ]
    files = sorted(folder.rglob("*")) if folder else []
    plans += [
        (path.name, path.read_bytes(), None) for path in files if path.suffix in (".map", ".dat", ".edges")
    ]
    print("\n| Plan | Cells | Seconds to read | Seconds for sight |\n|---|---:|---:|---:|")
    for name, data, cell in plans:
        graph = read(data, cell=cell).graph
        sight = f"{seconds(partial(plan_sight, graph)):.3f}" if graph.plan else ""
        print(
            f"| {name} | {len(graph):,} | {seconds(partial(read, data, cell=cell)):.3f} | {sight} |",
            flush=True,
        )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path)
    folder = parser.parse_args().folder
    print_formats()
    print_plans(folder)


if __name__ == "__main__":
    main()
