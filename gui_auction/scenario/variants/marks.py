"""Where a variant's rows and cells differ from the base, for views that show them."""

from gui_auction.scenario.columns import Cell
from gui_auction.scenario.model import Table
from gui_auction.scenario.variants.applying import Applied


class Marks:
    """Rows are indexes into the variant's own tables. For the base, nothing is marked."""

    def __init__(self, applied: Applied) -> None:
        self._applied = applied

    def is_added(self, table: Table, row: int) -> bool:
        origins = self._applied.layers[table].origins
        return row < len(origins) and origins[row] is None

    def base_values(self, table: Table, row: int) -> dict[str, Cell]:
        """The base's value in each cell of this row that the variant sets."""
        layer = self._applied.layers[table]
        origin = layer.origins[row] if row < len(layer.origins) else None
        if origin is None or origin not in layer.cells:
            return {}
        return {key: getattr(table.rows(self._applied.base.scenario)[origin], key) for key in layer.cells[origin]}

    def is_changed(self, table: Table) -> bool:
        layer = self._applied.layers[table]
        return bool(layer.cells or layer.removed or layer.added)
