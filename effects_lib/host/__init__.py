"""The `effects-lib` command. Nothing here goes on a board."""
