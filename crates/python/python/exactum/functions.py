"""The functions of the language under their own names, made from its table of built-ins."""

from collections.abc import Callable
from typing import Any

from . import _native
from ._calls import apply, call

_NAMES: list[str] = []
__all__ = _NAMES


def _caller(name: str, documentation: str) -> Callable[..., Any]:
    def caller(*arguments: object, **keywords: object) -> Any:
        return call(name, arguments, keywords)

    caller.__name__ = caller.__qualname__ = name
    caller.__doc__ = documentation
    return caller


def _define_all() -> None:
    for spellings, usage, description, (script, answer) in _native.builtins():
        documentation = f"{usage}\n\n{description}\n\nIn the language, `{script}` is `{answer}`."
        globals().update(dict.fromkeys(spellings, _caller(spellings[0], documentation)))
        _NAMES.extend(spellings)


_define_all()


def function(name: str) -> Callable[..., Any]:
    """Declares a real function of which nothing is known, and gives the means to call it."""
    apply("function", name)
    return _caller(name, "A function of which nothing is known.")
