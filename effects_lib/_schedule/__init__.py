"""The parts of a Schedule."""
