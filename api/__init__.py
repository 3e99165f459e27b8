"""The public interface of pitchcone. Every other module, and every name not listed here, is private."""

from ..params.errors import BuildError, InputError
from .design import Design, Result, calculate
from .pipeline import build, model
from .verification import Verification, verify

__all__ = ["BuildError", "Design", "InputError", "Result", "Verification", "build", "calculate", "model", "verify"]
