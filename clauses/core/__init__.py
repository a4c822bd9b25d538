"""The clause machinery: formulas, variables, clauses and the solver that chains them."""
