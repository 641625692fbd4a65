"""One colour for each offer type, everywhere. They are told apart by colour-blind eyes too."""

from functools import lru_cache

TYPE_COLOURS = {"A": "#0072B2", "B": "#009E73", "C": "#E69F00", "D": "#D55E00"}
TYPE_MEANINGS = {
    "A": "one year",
    "B": "multi-year, in merit",
    "C": "multi-year, exempt",
    "D": "multi-year, barred",
}


@lru_cache(maxsize=256)
def tint(colour: str, strength: float, ground: str = "#FFFFFF") -> str:
    """The colour laid thinly over a ground."""
    channels = ((int(colour[at : at + 2], 16), int(ground[at : at + 2], 16)) for at in (1, 3, 5))
    return "#" + "".join(f"{round(top * strength + under * (1 - strength)):02X}" for top, under in channels)
