project = "A fitted column curve"
extensions = ["myst_parser", "reports.embedding.sphinx"]
exclude_patterns = ["_build", "README.md"]

coldcalc_clauses = ["fitted.toml"]
