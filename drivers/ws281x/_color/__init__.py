"""The colour stage, which turns a strip's colours into the bytes for its wire."""
