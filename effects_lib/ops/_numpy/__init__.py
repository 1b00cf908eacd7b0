"""The operations on numpy. For hosts only."""
