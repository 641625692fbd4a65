import sys

from gui_auction.cli.main import main

if __name__ == "__main__":
    sys.exit(main())
