"""The operations in plain loops. Their formulas are the reference for the other back ends."""
