project = "Column design guide"
extensions = ["myst_parser", "reports.embedding.sphinx"]
exclude_patterns = ["_build"]

coldcalc_clauses = ["../own-clauses/eurocode3.toml"]
