"""Stands in for CalculiX, for tests of all but the mechanics. It needs nothing but Python.

The elastic load is the deck's own estimate. The load rises to `PEAK_KN` and then falls, unless the yield stress in
MPa is one of the numbers below. Each call is noted in the file that FAKE_CALCULIX_LOG names.
"""

import os
import subprocess
import sys
import time
from pathlib import Path

STOPS, HANGS, BABBLES, DROPS_A_NODE = 301, 302, 303, 304
PEAK_KN = 12.5
RISE_AND_FALL = (0.5, 0.9, 1.0, 0.99, 0.97, 0.5)


def rows_after(deck, keyword):
    return [line.split(",") for line in deck.partition(keyword)[2].partition("*")[0].splitlines()[1:]]


def step(nodes, elements, number, load):
    def heading(what, name):
        return f"\n {what} for set {name} and time  0.{number}000000E+01\n\n"

    moved = "".join(f"{node:10d}  1.000000E-01  0.000000E+00  1.000000-100\n" for node in nodes)
    stress = "  0.000000E+00  0.000000E+00 -1.000000E+02" + "  0.000000E+00" * 3
    stresses = "".join(f"{element:10d}{point:4d}{stress}\n" for element in elements for point in range(1, 9))
    return (
        f"{heading('displacements (vx,vy,vz)', 'SHELL')}{moved}"
        f"{heading('displacements (vx,vy,vz)', 'END')}      9999  0.000000E+00  0.000000E+00  {number:.6E}\n"
        f"{heading('stresses (elem, integ.pnt.,sxx,syy,szz,sxy,sxz,syz)', 'SHELL')}{stresses}"
        f"{heading('total force (fx,fy,fz)', 'DRIVER')}        0.000000E+00  0.000000E+00  {load:.6E}\n"
    )


def note(text):
    with Path(os.environ["FAKE_CALCULIX_LOG"]).open("a") as log:
        log.write(f"{text}\n")


def main():
    if sys.argv[1] == "-v":
        print("This is Version 0.fake")
        return
    deck, results = Path("column.inp").read_text(), Path("column.dat")
    if "*BUCKLE" in deck:
        note("buckling")
        results.write_text("     B U C K L I N G   F A C T O R   O U T P U T\n\n      1   0.1000000E+02\n")
        return
    f_y = float(rows_after(deck, "*PLASTIC")[0][0])
    note(f"collapse {f_y:g}")
    nodes = [int(row[0]) for row in rows_after(deck, "*NODE,NSET=SHELL")][f_y == DROPS_A_NODE :]
    elements = [int(row[0]) for row in rows_after(deck, "*ELEMENT,TYPE=S8R")]
    shares = RISE_AND_FALL[:4] if f_y in (STOPS, HANGS) else RISE_AND_FALL
    text = "".join(step(nodes, elements, n, share * 1e3 * PEAK_KN) for n, share in enumerate(shares, 1))
    results.write_text(text.replace("1.125000E+04", "NaN") if f_y == BABBLES else text)
    if f_y == HANGS:
        child = subprocess.Popen([sys.executable, "-c", "import time; time.sleep(100)"])
        note(f"hanging {os.getpid()} {child.pid}")
        time.sleep(100)


if __name__ == "__main__":
    main()
