"""`effects-lib convert`: files made ready for a board, as a module or as a plain `.fseq`."""
