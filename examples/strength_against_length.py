"""Plots the strength of Al-Zaidee's 8CS3.5 channel against its length, in three thicknesses.

python examples/strength_against_length.py strength.svg
"""

import sys

import numpy as np
from matplotlib.figure import Figure
from pint import Quantity

import coldcalc

# The paper gives no bend radius. 3/16 in is that of 9CS2.5x059.
SECTION = {"shape": "lipped-channel", "b_w": "203.2 mm", "b_f": "88.9 mm", "b_s": "21.2344 mm", "r_i": "0.1875 in"}
STEEL = {"f_y": "379.2 MPa", "E": "199948 MPa"}

lengths = Quantity(np.linspace(0.25, 8, 156), "m")
figure = Figure(figsize=(6.5, 3.8), layout="constrained")
axes = figure.subplots()
for thickness in ("2.159 mm", "1.778 mm", "1.5 mm"):
    strength = coldcalc.solve("P_nDSM", t=thickness, L=lengths, **SECTION, **STEEL).value
    axes.plot(lengths.magnitude, strength.m_as("kN"), label=f"t = {thickness}")
axes.set(xlabel="Length between pins, m", ylabel="Nominal strength by DSM, kN", xlim=(0, 8), ylim=(0, None))
axes.grid(alpha=0.3)
axes.legend()
figure.savefig(sys.argv[1] if len(sys.argv) > 1 else "strength.svg")
