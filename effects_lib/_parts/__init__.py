"""Parts that the effects of the catalogue share."""
