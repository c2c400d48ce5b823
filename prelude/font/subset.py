"""Write the letter shapes that text in images uses, as a module that Rust reads too.

Usage: python3 prelude/font/subset.py DejaVuSans.ttf  (needs fonttools)

A glyph is `code,advance,contour,contour...;`. The advance is in 2048ths of an em. Each
TrueType point is three base-64 digits: one bit for "on the curve", eight for x + 24 and
nine for y + 64, both in tens of those units. Line breaks mean nothing.
"""

import base64
import importlib
import sys
import textwrap
from pathlib import Path
from typing import Any

CODES = [*range(32, 127), *range(161, 256), *map(ord, "λπ–—‘’“”•…€←→≠≤≥\ufffd")]
TITLE = "Letter shapes derived from DejaVu Sans, written by font/subset.py."


def main() -> None:
    folder = Path(__file__).parent
    font = importlib.import_module("fontTools.ttLib").TTFont(sys.argv[1])
    data = "".join(glyph(font, code) for code in CODES)
    data = "\n".join(data[start : start + 88] for start in range(0, len(data), 88))
    notice = (folder / "NOTICE").read_text().strip()
    comment = textwrap.indent(notice, "# ", lambda _: True).replace(" \n", "\n")
    (folder.parent / "python/cspc_image_glyphs.py").write_text(
        f'"""{TITLE}"""\n\n{comment}\n\n_GLYPHS = """\n{data}\n"""\n'
    )


def glyph(font: Any, code: int) -> str:
    name = font.getBestCmap()[code]
    points, ends, flags = font["glyf"][name].getCoordinates(font["glyf"])
    fields = [str(code), str(font["hmtx"][name][0]), ""]
    for index, (x, y) in enumerate(points):
        x, y = round(x / 10) + 24, round(y / 10) + 64
        if not (0 <= x < 256 and 0 <= y < 512):
            sys.exit(f"{name} is too large for the format")
        bits = (flags[index] & 1) << 17 | x << 9 | y
        fields[-1] += base64.b64encode(bits.to_bytes(3, "big")).decode()[1:]
        if index in ends:
            fields.append("")
    return ",".join(fields[:-1]) + ";"


if __name__ == "__main__":
    main()
