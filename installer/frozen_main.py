"""Where the frozen program starts."""

import multiprocessing
import sys

if __name__ == "__main__":
    # A sweep's worker processes are this same program.
    multiprocessing.freeze_support()
    from gui_auction.cli.main import main

    sys.exit(main())
