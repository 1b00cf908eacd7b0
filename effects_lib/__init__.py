"""A composable effects engine for LED strips and matrices."""
