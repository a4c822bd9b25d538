"""The command: `coldcalc`, or `python -m coldcalc`."""

import sys


def run() -> None:
    """Runs the command with coldcalc's own packages, whatever modules the user has of the same names."""
    from coldcalc.packages import import_own_packages

    import_own_packages()
    from reports.command import main

    main.run()


if __name__ == "__main__":
    if not sys.flags.safe_path:  # Python has put the working folder first on the path, and that folder is not code
        del sys.path[0]
    run()
