"""Run the command line as `python -m geonb`."""

import sys

from geonb.cli import main

if __name__ == "__main__":
    sys.exit(main())
