"""A wheel that pip has built leaves the system's libraries out, so on another machine one may be missing."""
from collections.abc import Iterator
from contextlib import contextmanager

# Those of the libraries alone change their names from release to release.
DEBIAN_PACKAGES = {"libexpat": "libexpat1-dev", "libgmp": "libgmp-dev", "libuchardet": "libuchardet-dev",
                   "libutf8proc": "libutf8proc-dev", "libz3": "libz3-dev", "libzip": "libzip-dev"}


@contextmanager
def explained() -> Iterator[None]:
    try:
        yield
    except ImportError as error:
        for library, package in DEBIAN_PACKAGES.items():
            if str(error).startswith(library + "."):
                raise ImportError(f"{error}. On Debian: apt-get install {package}") from None
        raise
