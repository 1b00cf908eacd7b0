"""Running a board sketch with no board."""
