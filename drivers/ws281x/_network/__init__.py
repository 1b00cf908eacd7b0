"""What the strips on a network share."""
