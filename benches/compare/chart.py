"""Draws how many times faster than the best peer each row is, on a logarithmic axis."""

import math
from xml.sax.saxutils import escape

WIDTH, ROW, TOP, LEFT, PER_DECADE = 920, 24, 64, 450, 125
AHEAD, BEHIND = "#1f6fb2", "#c2410c"


def place(ratio):
    return round(LEFT + PER_DECADE * math.log10(ratio), 1)


def text(x, y, words, anchor="start"):
    return f'<text x="{x}" y="{y}" text-anchor="{anchor}">{escape(words)}</text>'


def svg(rows):
    """A row is a label, the ratio, and the best peer, or None if all passed the limit."""
    bottom = TOP + ROW * len(rows)
    parts = [text(WIDTH / 2, 22, "The best peer's time over splitfield's, on one thread", "middle")]
    for tick in (1, 10, 100, 1000):
        colour = "#222" if tick == 1 else "#ddd"
        parts.append(f'<path d="M{place(tick)} {TOP - 8}V{bottom}" stroke="{colour}"/>')
        parts.append(text(place(tick), TOP - 14, f"{tick}×", "middle"))
    for index, (label, ratio, peer) in enumerate(rows):
        y, (start, end) = TOP + ROW * index, sorted([place(1), place(min(ratio, 1000))])
        colour, figure = AHEAD if ratio >= 1 else BEHIND, f"{ratio:.1f}×" if ratio < 10 else f"{ratio:.0f}×"
        parts.append(text(12, y + 13, label))
        parts.append(f'<rect x="{start}" y="{y}" width="{end - start:.1f}" height="16" fill="{colour}"/>')
        parts.append(text(end + 6, y + 13, f"{figure} {peer}" if peer else f"over {figure}"))
    size = f'viewBox="0 0 {WIDTH} {bottom + 10}" font-family="sans-serif" font-size="13"'
    background = '<rect width="100%" height="100%" fill="#fff"/>'
    return "\n".join([f'<svg xmlns="http://www.w3.org/2000/svg" {size}>', background, *parts, "</svg>\n"])
