__version__ = "0.1.0"


def version_line() -> str:
    from importlib.metadata import version

    return f"gui-auction {__version__} (solver: HiGHS {version('highspy')}, through PuLP {version('PuLP')})"
