"""Finding each scheme's sets, and solving its LP over them."""
