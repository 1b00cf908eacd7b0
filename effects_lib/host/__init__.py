"""The `effects-lib` command. For hosts only."""
