"""coldcalc init"""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

from clauses.errors import InputError
from reports.files import write_all

app = typer.Typer()

STARTER = """\
title = "Column check"
units = "SI"                    # or "US": the units that results are shown in

[project]                       # the title block; every line is optional
name = "Project name"
number = "0001"
revision = "A"
engineer = "Your name"
checker = "The checker's name"

[defaults]                      # any key of a member
code = "AISI S100-16 LRFD"      # or LSD, ASD; "AISI S100-24 LRFD"; "AS/NZS 4600:2018"; "NBR 14762:2010"
f_y = "350 MPa"

[[member]]
name = "C1"
methods = ["dsm", "gdsm"]       # the first one designs, the others are compared
shape = "lipped-channel"        # or leave out the shape and sizes, and name it: section = "600S162-54"
b_w = "150 mm"                  # web, flange and lip, out-to-out
b_f = "65 mm"
b_s = "18 mm"
t = "1.9 mm"
r_i = "3 mm"                    # inside radius of the bends
L = "2.4 m"                     # or L_x, L_y and L_t
ends = "pinned"                 # or "fixed", or give K_x, K_y and K_t
demand = "50 kN"                # factored or service, as the code requires
"""

SHEET = """\
+++
title = "Calculation sheet"

[project]                       # the title block; every line is optional
name = "Project name"
number = "0001"
engineer = "Your name"
checker = "The checker's name"

[defaults]                      # any key of a member
code = "AISI S100-16 LRFD"
+++

# Loads

Write in Markdown. A value in a sentence stays current: the column carries {coldcalc:value}`A_t` of floor.

```{coldcalc:lines}
g = 1.5 kPa                     # dead load
q = 2.4 kPa                     # live load [name a source in square brackets]
A_t = 2 m * 1.5 m               # floor on one column
N_u = (1.2*g + 1.6*q) * A_t -> kN       # factored load
check N_u <= 40 kN              # the base plate's rating
```

# Column

```{coldcalc:member} C1
section = 600S162-54
f_y = 345 MPa
L = 2.4 m
demand = N_u
```

```{coldcalc:lines}
R = C1.available - N_u          # reserve of strength
```
"""


@app.command()
def init(
    file: Annotated[Path, typer.Argument(help="The job file (.toml) or sheet (.md) to write.")] = Path("job.toml"),
) -> None:
    """Write a job file or a sheet to start from."""
    from reports.inputs.job import is_sheet

    if file.suffix.lower() != ".toml" and not is_sheet(file.name):
        raise InputError("the name of a job file ends in .toml, and that of a sheet in .md.", file=str(file))
    if file.exists():
        raise InputError("it exists already, and is left as it is. Give another name.", file=str(file))
    write_all({file: (SHEET if is_sheet(file.name) else STARTER).encode()})
    print(f"Wrote {file}. Edit it, then run: coldcalc check {file} -o {file.with_suffix('.pdf')}")
