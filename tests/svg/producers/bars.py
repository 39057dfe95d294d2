"""Hatched bars and an embedded image, with the text as outlines and as text."""

from matplotlib import figure, rcParams

for kind, file in (("path", "matplotlib.svg"), ("none", "matplotlib-text.svg")):
    rcParams["svg.fonttype"] = kind
    chart = figure.Figure(figsize=(7, 3))
    bars, grid = chart.subplots(1, 2)
    bars.bar(["a", "b", "c"], [1, 3, 2], hatch=["//", "x", "o"], edgecolor="black")
    bars.plot([0, 1, 2], [2, 1, 3], "o-", color="red", label="line")
    bars.legend()
    bars.set_title("Hatching")
    grid.imshow([[(8 * row + column) % 7 for column in range(8)] for row in range(8)])
    grid.set_ylabel("rows")
    chart.savefig(file)
