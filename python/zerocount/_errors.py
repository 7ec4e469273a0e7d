"""Why a question has no answer."""


class Error(Exception):
    """The base of `InvalidError`, `UndecidedError` and `InternalError`."""


class InvalidError(Error, ValueError):
    """The input is malformed, or the question has no meaning for it."""

    def __init__(self, message: str, column: int | None = None) -> None:
        super().__init__(message)
        #: The place of the fault in an expression, in characters from 1.
        self.column = column


class UndecidedError(Error):
    """The input is fine, but no proof was found within the policy."""


class InternalError(Error):
    """zerocount caught a fault of its own. The input is not to blame; please report it."""
