"""The optional packages, which are imported only when they are needed."""

import importlib
from typing import Any

_EXTRAS = {"matplotlib": "plot", "mpmath": "mpmath", "numpy": "numpy", "scipy": "scipy", "sympy": "sympy"}


def need(module: str) -> Any:
    package = module.partition(".")[0]
    try:
        return importlib.import_module(module)
    except ImportError as error:
        advice = f"pip install {package}, or the extra 'exactum[{_EXTRAS[package]}]'"
        raise ImportError(f"this needs {package}: {advice}") from error
