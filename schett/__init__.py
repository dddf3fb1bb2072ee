"""An executable specification of Lin, Liu and Yan's paper on the Catalan–Schett polynomials."""
