#!/usr/bin/env python3
"""Films the real program in a pseudo-terminal, for the README.

Usage: scripts/animation.py [BINARY]. It needs `pip install pillow pyte` and the font DejaVu Sans Mono.
"""

import os
import pty
import select
import subprocess
import sys
import tempfile
import termios
from pathlib import Path

import pyte
from PIL import Image, ImageDraw, ImageFont

ROOT: Path = Path(__file__).resolve().parent.parent
COLUMNS: int = 120
ROWS: int = 30
FONT_SIZE: int = 15
CELL: tuple[int, int] = (9, 18)
MARGIN: int = 8
ARGUMENTS: list[str] = ["assets/examples/cut.pl", "-q", "trip(Tram, Seat)"]
LEFT: str = "\x1b[D"
END: str = "\x1b[F"
# Each key, and the milliseconds for which its frame stays.
SCRIPT: list[tuple[str, int]] = [
    ("", 1800),
    *[(" ", 2000)] * 2,
    (" ", 3500),
    *[(" ", 2200)] * 3,
    *[(LEFT, 400)] * 4,
    ("\r", 1800),
    (END, 2500),
]
BACKGROUND: str = "#1d2027"
COLOURS: dict[str, str] = {
    "default": "#d8dce4",
    "red": "#f07178",
    "green": "#9ad07b",
    "brown": "#e8c16f",
    "blue": "#6fb0f5",
    "magenta": "#cd90ea",
    "cyan": "#63cbd6",
    "brightblack": "#8a91a0",
}


def photograph(screen: pyte.Screen, fonts: dict[bool, ImageFont.FreeTypeFont]) -> Image.Image:
    width, height = CELL
    image = Image.new("RGB", (COLUMNS * width + 2 * MARGIN, ROWS * height + 2 * MARGIN), BACKGROUND)
    pen = ImageDraw.Draw(image)
    for row in range(ROWS):
        for column in range(COLUMNS):
            cell = screen.buffer[row][column]
            x, y = MARGIN + column * width, MARGIN + row * height
            ink = COLOURS.get(cell.fg, COLOURS["default"])
            if cell.reverse:
                pen.rectangle((x, y, x + width - 1, y + height - 1), fill=ink)
                ink = BACKGROUND
            # The bold face has no characters for drawing boxes.
            pen.text((x, y), cell.data, fill=ink, font=fonts[cell.bold and not "─" <= cell.data <= "╿"])
            if cell.underscore:
                pen.line((x, y + height - 2, x + width - 1, y + height - 2), fill=ink)
    return image


def film(binary: str, home: str) -> list[Image.Image]:
    faces = {False: "DejaVuSansMono.ttf", True: "DejaVuSansMono-Bold.ttf"}
    fonts = {bold: ImageFont.truetype(name, FONT_SIZE) for bold, name in faces.items()}
    ours, theirs = pty.openpty()
    termios.tcsetwinsize(theirs, (ROWS, COLUMNS))
    environment = {"TERM": "xterm-256color", "HOME": home}
    child = subprocess.Popen(
        [binary, *ARGUMENTS], stdin=theirs, stdout=theirs, cwd=ROOT, env=environment, start_new_session=True
    )
    screen = pyte.Screen(COLUMNS, ROWS)
    stream = pyte.ByteStream(screen)
    frames: list[Image.Image] = []
    try:
        for key, _ in SCRIPT:
            os.write(ours, key.encode())
            if not select.select([ours], [], [], 10)[0]:
                sys.exit(f"The key {key!r} drew nothing.")
            while select.select([ours], [], [], 0.4)[0]:
                stream.feed(os.read(ours, 1 << 16))
            frames.append(photograph(screen, fonts))
    finally:
        child.kill()
    return frames


def main() -> None:
    binary = os.path.abspath(sys.argv[1] if len(sys.argv) > 1 else ROOT / "target/release/hornbook")
    with tempfile.TemporaryDirectory() as home:
        first, *rest = [frame.quantize(64, Image.Quantize.FASTOCTREE) for frame in film(binary, home)]
    durations = [milliseconds for _, milliseconds in SCRIPT]
    first.save(ROOT / "assets/pictures/stepping.gif", save_all=True, append_images=rest, duration=durations, loop=0)


if __name__ == "__main__":
    main()
