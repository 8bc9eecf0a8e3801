"""Draws the queries of both learners against n, a panel for each family."""
from importlib import import_module
from pathlib import Path

# By name, since the type checker runs where this is not installed.
matplotlib = import_module("matplotlib")
figures = import_module("matplotlib.figure")

Curves = dict[str, dict[int, int]]  # queries by learner and n

STYLES = {"paper": ("Algorithm 1", "#d55e00", "s"), "auction": ("auction", "#0072b2", "o")}
SIZES = [2 ** (step / 4) for step in range(4, 41)]
GUIDES = [
    ("n⁵, the bound of Algorithm 1", ":", [n ** 5 for n in SIZES]),
    ("n²(n + 1)/2, the bound of the auction", "-.", [n * n * (n + 1) / 2 for n in SIZES]),
    ("n², which every learner needs on some instance", "--", [n * n for n in SIZES]),
]


def draw(families: dict[str, Curves], path: Path) -> None:
    # A fixed salt and no date, so that the same counts give the same file.
    matplotlib.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "seriatim", "font.size": 11})
    figure = figures.Figure(figsize=(9, 10.5))
    panels = figure.subplots(3, 2, sharex=True, sharey=True)
    for panel, (family, curves) in zip(panels.flat, families.items(), strict=True):
        for learner, (label, colour, marker) in STYLES.items():
            counts = curves[learner]
            panel.loglog(list(counts), list(counts.values()), label=label, color=colour, marker=marker, markersize=4,
                         zorder=3)
        for label, dashes, heights in GUIDES:
            panel.loglog(SIZES, heights, dashes, label=label, color="#666666", linewidth=1)
        panel.set(title=family, xlim=(2, 1100), ylim=(2, 1e9), xlabel="agents and items, n", ylabel="queries")
        panel.minorticks_off()
        panel.set_xticks([2, 10, 100, 1000], ["2", "10", "100", "1000"])
        panel.grid(color="#e8e8e8")
        panel.label_outer()
    handles, labels = panels.flat[0].get_legend_handles_labels()
    order = [2, 3, 4, 0, 1]
    figure.legend([handles[at] for at in order], [labels[at] for at in order], loc="lower center", ncol=2,
                  frameon=False)
    figure.tight_layout(rect=(0, 0.07, 1, 1))
    figure.savefig(path, metadata={"Date": None, "Creator": None})
