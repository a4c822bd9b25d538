"""The equations, a module for each topic. Each module's `RULES` are in the order of preference."""
