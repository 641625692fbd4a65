__version__ = "0.2.0"
DISCLAIMER = "gui-auction is for study and training. It is not the certified auction system."


def version_line() -> str:
    from importlib.metadata import version

    return f"gui-auction {__version__} (solver: HiGHS {version('highspy')}, through PuLP {version('PuLP')})"
