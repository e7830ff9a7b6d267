"""Building, serving and printing the book, and copying its chapters for readers."""


class BookError(RuntimeError):
    """A chapter or the build failed."""
