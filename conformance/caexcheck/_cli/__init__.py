"""The command line. Each command imports its stages when it runs, so that --help loads no engine."""

import argparse
import gc
import io
import os
import signal
import sys
from collections.abc import Sequence

from .._distribution.version import __version__
from .._model.errors import Refusal, UsageError, abort, internal_error
from . import check, describe, diff, fix, pce, requirements, serve, show, upgrade, vendors, verify
from .output import complain, settle_format


def command() -> int:
    """The entry point of a process of our own."""
    signal.signal(signal.SIGINT, abort)
    if isinstance(sys.stdout, io.TextIOWrapper):  # A pipe on Windows has a code page, which lacks most letters.
        sys.stdout.reconfigure(errors="backslashreplace")
    gc.set_threshold(50_000)  # A run builds many objects that stay, and few cycles.
    try:
        return main()
    finally:
        gc.freeze()  # Python would search them all once more at exit.


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(
        prog="caexcheck",
        description="Checks CAEX files (AutomationML, MTP) for conformance with IEC 62424.",
        epilog="Exit status: 0 the gate passes, 1 it fails, 2 the command could not do its job.",
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"caexcheck {__version__}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for module in (check, show, fix, upgrade, requirements, serve, verify, diff, pce, vendors, describe):
        module.register(commands)
    given = parser.parse_args(arguments)
    try:
        settle_format(given)
        return int(given.run(given))
    except (UsageError, Refusal) as error:
        complain(str(error))
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # Python flushes once more at exit.
    except Exception as error:
        complain(internal_error(error))
    return 2
