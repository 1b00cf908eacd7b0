"""Recorded shows: reading an `.fseq` file a frame at a time, and keeping time with its sound."""
