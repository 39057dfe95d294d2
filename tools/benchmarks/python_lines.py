"""Times a line of text to pixels from Python, beside Pillow, and on two threads beside one."""

from __future__ import annotations

import random
import statistics
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Callable

from PIL import ImageFont, features  # type: ignore[import]

import batten

FONTS = Path(__file__).resolve().parents[2] / "fonts"
WORDS = sorted(
    {
        word
        for word in (FONTS / "DejaVuSans.LICENSE.txt").read_text("utf-8").split()
        if word.isascii() and word.isalpha()
    }
)
ROUNDS = 21
Draw = Callable[[str], object]


def new_lines(count: int) -> list[str]:
    return [" ".join(random.choices(WORDS, k=12))[:48] for _ in range(count)]


def seconds_for(draw: Draw, lines: list[str]) -> float:
    start = time.perf_counter()
    for line in lines:
        draw(line)
    return time.perf_counter() - start


def with_pillow(file: Path, size: int, engine: int) -> Draw:
    font = ImageFont.truetype(str(file), size, layout_engine=engine)

    # The mask alone, which is the least that Pillow can do to give pixels.
    return lambda line: font.getmask(line, "L")


def with_batten(file: Path, size: int) -> Draw:
    font = batten.Font(file)
    return lambda line: batten.render_text(font, line, size=size, margin=0)


def gain_of_two_threads(draw: Draw) -> float:
    gains = []
    with ThreadPoolExecutor(2) as pool:
        for _ in range(ROUNDS):
            one = pool.submit(seconds_for, draw, new_lines(2000)).result()
            halves = [new_lines(1000), new_lines(1000)]
            start = time.perf_counter()
            list(pool.map(seconds_for, [draw, draw], halves))
            gains.append(one / (time.perf_counter() - start))
    return statistics.median(gains)


def main() -> None:
    random.seed(1)
    if not features.check("raqm"):
        raise SystemExit("this Pillow cannot shape text")
    print(
        "| µs a line | px | Batten | Pillow | Speed over it | Over its basic layout | Two threads |"
    )
    print("| --- | --: | --: | --: | --: | --: | --: |")
    for file in (FONTS / "DejaVuSans.ttf", FONTS / "EBGaramond12-Regular.otf"):
        for size in (16, 32, 96):
            draws = [
                with_batten(file, size),
                with_pillow(file, size, ImageFont.Layout.RAQM),
                with_pillow(file, size, ImageFont.Layout.BASIC),
            ]
            rounds = [
                [seconds_for(draw, lines) * 1e6 / len(lines) for draw in draws]
                for lines in (new_lines(100) for _ in range(ROUNDS))
            ]
            own, shaped, basic = (statistics.median(times) for times in zip(*rounds))
            print(
                f"| {batten.Font(file).family} | {size} | {own:.0f} | {shaped:.0f} "
                f"| {shaped / own:.1f} | {basic / own:.1f} | {gain_of_two_threads(draws[0]):.2f} |",
                flush=True,
            )


if __name__ == "__main__":
    main()
