"""Usage: pillow_lines.py FONT TEXT_FILE FOLDER. Draws each line at 32 px, to a PNG of its own."""

import sys

from PIL import Image, ImageDraw, ImageFont  # type: ignore[import]

MARGIN = 16


def main(font_file: str, text_file: str, folder: str) -> None:
    font = ImageFont.truetype(font_file, 32)
    height = sum(font.getmetrics()) + 2 * MARGIN
    with open(text_file, encoding="utf-8") as lines:
        for number, line in enumerate(lines, 1):
            text = line.rstrip()
            image = Image.new("L", (round(font.getlength(text)) + 2 * MARGIN, height), 255)
            ImageDraw.Draw(image).text((MARGIN, MARGIN), text, font=font, fill=0)
            image.save(f"{folder}/{number}.png", compress_level=1)


if __name__ == "__main__":
    main(*sys.argv[1:])
