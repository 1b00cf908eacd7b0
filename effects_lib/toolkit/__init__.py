"""The parts that the catalogue's effects are made from, for your own effects too."""
