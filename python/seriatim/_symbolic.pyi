"""The build copies examples/prove/symbolic.py here, so that there is one number class for proofs."""
from contextlib import AbstractContextManager


def following_fractions() -> AbstractContextManager[None]: ...
