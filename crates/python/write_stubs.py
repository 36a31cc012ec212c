"""Writes python/exactum/functions.pyi from the table of built-ins of the installed package."""

from pathlib import Path

from exactum import functions

STUBS = Path(__file__).parent / "python/exactum/functions.pyi"
HEAD = """# Written by write_stubs.py.
from collections.abc import Callable
from typing import Any

_NAMES: list[str]

def function(name: str) -> Callable[..., Any]: ...
"""
# These also take their variables as SymPy does.
TAKE_STEPS = ("diff", "integrate", "product", "sum")
KEYWORDS = {
    "subs": ", **values: object",
    "cases": ", otherwise: object = ...",
    "is_coherent": ", otherwise: object = ...",
}


def signature(name: str) -> str:
    """From a usage such as `log(x, [base])` or `min(x, ...)`."""
    usage = getattr(functions, name).__doc__.splitlines()[0]
    words = [word.strip() for word in usage[usage.index("(") + 1 : -1].split(",") if word.strip()]
    named = [word for word in words if word.strip("[]").isidentifier()]
    parameters = [f"{word[1:-1]}: object = ..." if word[0] == "[" else f"{word}: object" for word in named]
    parameters += ["/"] * bool(named) + ["*more: object"] * (named != words or name in TAKE_STEPS)
    return f"def {name}({', '.join(parameters)}{KEYWORDS.get(name, '')}) -> Any: ...\n"


def text() -> str:
    return HEAD + "".join(
        signature(name) for name in sorted(functions._NAMES) if name not in ("function", "inf")
    )


if __name__ == "__main__":
    STUBS.write_text(text())
