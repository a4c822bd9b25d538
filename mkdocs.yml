site_name: coldcalc
site_description: Checks cold-formed steel members and writes the calculation that an engineer signs.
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
  - mkdocstrings:
      handlers:
        python:
          options:
            preload_modules: [clauses, reports]
            show_root_toc_entry: false
            show_source: false
            show_bases: false
            heading_level: 1
            merge_init_into_class: true
            separate_signature: true
            show_signature_annotations: true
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
  - readings.md
  - forces.md
  - load-tables.md
  - signing.md
  - collapse.md
  - calibration.md
  - continuity.md
  - findings.md
  - own-clauses.md
  - formulas.md
  - sympy.md
  - embedding.md
  - commands.md
  - python.md
  - api.md
  - reference.md
  - validation.md
  - validation-beams.md
  - validation-collapse.md
  - validation-statistics.md
  - speed.md
  - architecture.md
