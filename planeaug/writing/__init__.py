"""A result becomes lines of text, a file or a picture."""

FIGURES = (".svg", ".tex", ".ipe", ".pdf")
