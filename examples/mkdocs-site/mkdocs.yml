site_name: Column design guide
strict: true
theme:
  name: mkdocs
  highlightjs: false  # it would be fetched from the network
plugins:
  - search
  - coldcalc:
      clauses: [../own-clauses/eurocode3.toml]
