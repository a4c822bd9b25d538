"""The command: `coldcalc`, or `python -m coldcalc`."""

import atexit
import gc
import sys


def run() -> None:
    """Runs the command with coldcalc's own packages, whatever modules the user has of the same names."""
    # Imports and reports make many objects that live to the end. Searching them for garbage would take a tenth of the
    # time, much of it as the process exits.
    gc.set_threshold(50_000, 20, 100)
    atexit.register(gc.freeze)
    from coldcalc.packages import import_own_packages

    import_own_packages()
    from reports.command import main

    main.run()


if __name__ == "__main__":
    if not sys.flags.safe_path:  # Python has put the working folder first on the path, and that folder is not code
        del sys.path[0]
    run()
