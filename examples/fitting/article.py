"""Fits the curve, and writes a two-column article on it: `python article.py FOLDER`, then `pdflatex article` there."""

import shutil
import sys
from pathlib import Path

import coldcalc

HERE = Path(__file__).parent
COLUMN = 80  # mm

folder = Path(sys.argv[1] if len(sys.argv) > 1 else "article")
folder.mkdir(parents=True, exist_ok=True)
shutil.copyfile(HERE / "article.tex", folder / "article.tex")

free = ["k_0", "k_1", "k_2", "k_3", "k_4"]
fitted = coldcalc.fit(HERE / "annex-a.csv", clauses=HERE / "curve.toml", method="x", free=free, continuous=True)
if not fitted.continuous:
    sys.exit("The article says that the curve is continuous, and that was not proved.")
library = fitted.library

# The equations. Each has its clause's id as its label.
for file, clause, format in (("curve", "x.P", "equation"), ("knee", "k_0", "equation"), ("exponent", "x.b", "tex")):
    (folder / f"{file}.tex").write_text(coldcalc.render(library.get(clause), format, columns=2))

# The figures, at the width of a column.
column = {"library": library, "P_y": "100 kN", "beta_FT": 5}
curves = coldcalc.plot("x.P/P_y", "P_nFTG/P_y", lambda_FT="0.1 to 3.5", R_G=[1.05, 1.5], **column)
curves.save(folder / "curves.pdf", width=COLUMN)
surface = coldcalc.plot("x.P/P_y", lambda_FT="1.5 to 3.5", R_G="1 to 2", **column)
surface.save(folder / "surface.pdf", width=COLUMN)

# The numbers in the text, as macros, so that none is typed by hand.
rows = [
    f"{title} & {statistics.P_m:.3f} & {statistics.V_P:.3f} & {statistics.phi:.3f} \\\\"
    for title, statistics in (("On the fit", fitted), ("Cross-validated", fitted.cross_validated))
]
macros = {"tests": fitted.n, "factor": f"{fitted.least_phi:.3f}", "statistics": " ".join(rows)}
(folder / "numbers.tex").write_text("".join(f"\\newcommand{{\\{name}}}{{{text}}}\n" for name, text in macros.items()))
print(f"Wrote {folder / 'article.tex'}. Run pdflatex on it twice.")
