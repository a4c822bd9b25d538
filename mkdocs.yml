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
            docstring_section_style: list
            filters:  # members that only coldcalc itself uses
              - "!^_"
              - "^__getitem__$"
              - "!^(apply|but|case|expressions|reason|verify)$"  # Clause
              - "!^(as_verdict|chosen|index_of|is_flag|text)$"  # Variable
              - "!^(at|cells|keys|notices|pieces)$"  # InputError, Table, Calculation
extra_css: [style.css]
nav:
  - index.md
  - tutorial.md
  - Write a calculation:
      - sheets.md
      - sheet-language.md
      - job-file.md
      - preview.md
      - editors.md
      - templates.md
  - Check a member:
      - spans.md
      - lightest.md
      - sections.md
      - methods.md
      - beams.md
      - beam-columns.md
      - holes.md
      - bearing.md
      - deflection.md
      - purlins.md
      - pairs.md
      - connections.md
  - Check many members:
      - schedules.md
      - readings.md
      - forces.md
      - load-tables.md
  - Read, sign or verify a report:
      - report.md
      - signing.md
  - Test a design curve:
      - collapse.md
      - calibration.md
      - fitting.md
      - continuity.md
      - findings.md
  - Add your own equations:
      - own-clauses.md
      - formulas.md
      - sympy.md
      - embedding.md
  - Script it:
      - commands.md
      - python.md
      - api.md
      - reference.md
  - Judge it:
      - limits.md
      - validation.md
      - validation-beams.md
      - validation-collapse.md
      - validation-statistics.md
      - speed.md
  - Change it:
      - architecture.md
