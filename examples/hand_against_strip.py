"""Finite strip over each hand formula for the catalogue's studs, after the first four columns of Schafer's Table 2."""

from contextlib import suppress
from statistics import mean, stdev

import coldcalc

FLANGES = {
    **dict.fromkeys((362, 400), (125, 162, 200, 250)),
    **dict.fromkeys((600, 800), (137, 162, 200, 250, 300)),
    **dict.fromkeys((1000, 1200), (162, 200, 250, 300, 350)),
}
STUDS = [f"{web}S{flange}-{mils}" for web, flanges in FLANGES.items() for flange in flanges for mils in (33, 54, 68)]
COLUMNS = {
    "Local, element": ("f_L", {"local_formula": "element"}),
    "Local, interaction": ("f_L", {"local_formula": "interaction"}),
    "Distortional, Schafer": ("f_D", {"distortional_formula": "schafer"}),
    "Distortional, Lau and Hancock": ("f_D", {"distortional_formula": "lau-hancock"}),
}


def ratios(stress: str, formula: dict[str, str], minima_only: bool) -> list[float]:
    found = []
    for stud in STUDS:
        strip = coldcalc.solve(stress, section=stud)
        if not minima_only or strip.steps[-1].record.mode.how == "minimum":
            with suppress(coldcalc.InputError):  # Lau and Hancock's stress is not positive for the deepest webs
                found.append((strip.value / coldcalc.solve(stress, section=stud, buckling="hand", **formula).value).m)
    return found


def table() -> str:
    lines = [f"| | {' | '.join(COLUMNS)} |", "|---|--:|--:|--:|--:|"]
    for title, minima_only in (("Studs with a minimum for the mode", True), ("All studs", False)):
        columns = [ratios(*column, minima_only) for column in COLUMNS.values()]
        lines.append(f"| **{title}**, count | {' | '.join(str(len(column)) for column in columns)} |")
        for name, measure in (("mean", mean), ("standard deviation", stdev), ("greatest", max), ("least", min)):
            lines.append(f"| {name} | {' | '.join(f'{measure(column):.2f}' for column in columns)} |")
    return "\n".join(lines)


if __name__ == "__main__":
    print(table())
