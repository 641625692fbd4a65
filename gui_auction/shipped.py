"""The files that come with the product: samples, lessons, help and the icon."""

from pathlib import Path

_PACKAGE = Path(__file__).parent
# A wheel and a frozen build carry them inside the package; a clone has them beside it.
_ROOT = _PACKAGE if (_PACKAGE / "resources").is_dir() else _PACKAGE.parent

RESOURCES = _ROOT / "resources"
MANUAL = _ROOT / "docs"
SAMPLE = RESOURCES / "sample.json"
EXAMPLES = RESOURCES / "examples"
LESSONS = RESOURCES / "lessons"
ICON = RESOURCES / "icon.svg"
