site_name: coldcalc
site_description: Checks cold-formed steel columns and writes the calculation that an engineer signs.
strict: true
validation:
  anchors: warn
theme:
  name: readthedocs
  highlightjs: false  # it would be fetched from the network
  navigation_depth: 2
plugins:
  - search
  - coldcalc
extra_css: [style.css]
nav:
  - index.md
  - tutorial.md
  - job-file.md
  - sheets.md
  - preview.md
  - editors.md
  - sections.md
  - methods.md
  - beams.md
  - beam-columns.md
  - holes.md
  - limits.md
  - schedules.md
  - signing.md
  - calibration.md
  - continuity.md
  - findings.md
  - own-clauses.md
  - formulas.md
  - sympy.md
  - embedding.md
  - commands.md
  - python.md
  - reference.md
  - validation.md
  - validation-beams.md
  - validation-statistics.md
  - speed.md
  - architecture.md
