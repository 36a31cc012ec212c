"""The exceptions that exactum raises."""


class Error(Exception):
    """A failure, with its cause in `message` and, where it comes from text, its place in `source`.

    `span` is the start and the end of the characters at fault. `line` and `column` count from 1.
    """

    def __init__(self, message: str, source: str | None = None, span: tuple[int, int] | None = None) -> None:
        super().__init__(message)
        self.message = message
        self.source = source
        self.span = span
        self.line: int | None = None
        self.column: int | None = None
        if source is not None and span is not None:
            lines = (source[: span[0]] + "^").splitlines()
            self.line, self.column = len(lines), len(lines[-1])

    def __str__(self) -> str:
        if self.source is None or self.line is None or self.column is None:
            return self.message
        start = max(0, self.column - 60)
        excerpt = (self.source + " ").splitlines()[self.line - 1][start : start + 100].rstrip()
        caret = "^".rjust(self.column - start)
        return f"{self.message} (line {self.line}, column {self.column})\n  {excerpt}\n  {caret}"


class ParseError(Error, ValueError):
    """The text is not in the language."""


class NamingError(Error, ValueError):
    """A name is unknown, or cannot be defined."""


class DomainError(Error, ValueError):
    """An argument has the wrong kind, shape or count."""


class TrapError(Error, ArithmeticError):
    """A flag was raised that the session traps."""


class LimitError(Error):
    """The input or the result is past a limit on size."""


class Undecided(Error):
    """A truth or a number was needed, but it was not settled or it depends on symbols."""


class TimedOut(Undecided, TimeoutError):
    """The time limit passed."""


class RoundedFloatWarning(UserWarning):
    """A float such as `1/3` or `0.1` met a symbol or was an exponent, at its exact binary value."""


class RealSymbolWarning(UserWarning):
    """A SymPy symbol that may be complex became a real one, where that changes the meaning."""
