"""Effects made of effects."""
