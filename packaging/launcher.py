"""Starts the command that a wheel keeps inside its package."""
import importlib.util
import os
import signal
import sys

package = importlib.util.find_spec("seriatim")
if package is None or package.origin is None:
    sys.exit("seriatim: the Python package that holds this command is gone")
# Python ignores these, and the command would inherit that.
for ignored in signal.SIGPIPE, signal.SIGXFSZ:
    signal.signal(ignored, signal.SIG_DFL)
os.execv(os.path.join(os.path.dirname(package.origin), "_command"), sys.argv)
