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
  - sections.md
  - methods.md
  - signing.md
  - findings.md
  - calibration.md
  - own-clauses.md
  - embedding.md
  - reference.md
  - validation.md
  - validation-statistics.md
  - limits.md
  - architecture.md
