"""The public interface of pitchcone. Every other module, and every name not listed here, is private."""

from ..params.errors import BuildError, InputError
from ._functions import build, calculate, model, part, verify
from ._views import Design, Result, Verification

__all__ = [
    "BuildError",
    "Design",
    "InputError",
    "Result",
    "Verification",
    "build",
    "calculate",
    "model",
    "part",
    "verify",
]
