"""The public interface of pitchcone. Every other module, and every name not listed here, is private."""

from ..params.errors import BuildError, InputError
from .design import Design, Result, calculate
from .pipeline import build, model

__all__ = ["BuildError", "Design", "InputError", "Result", "build", "calculate", "model"]
