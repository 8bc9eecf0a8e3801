"""A wheel leaves the system's libraries out, so on another machine one may be missing."""
from collections.abc import Iterator
from contextlib import contextmanager

DEBIAN_PACKAGES = {"libexpat": "libexpat1", "libgmp": "libgmp10", "libuchardet": "libuchardet0",
                   "libutf8proc": "libutf8proc2", "libz3": "libz3-4", "libzip": "libzip4"}


@contextmanager
def explained() -> Iterator[None]:
    try:
        yield
    except ImportError as error:
        for library, package in DEBIAN_PACKAGES.items():
            if str(error).startswith(library + "."):
                raise ImportError(f"{error}. On Debian: apt-get install {package}") from None
        raise
