"""From plain data to results: the checks of one member or many, and the workers that share them."""
