"""A simulation as a short PDF: its findings, its assumptions and seed, and its charts."""

from functools import partial

from gui_auction.analysis.simulation import findings, tables
from gui_auction.analysis.simulation.simulation import Simulation
from gui_auction.analysis.wording import listed
from gui_auction.files.json_file import input_hash
from gui_auction.ui.kit.pdf import Pdf
from gui_auction.ui.kit.theme import LIGHT
from gui_auction.ui.panels.printing import add_bars, add_pair
from gui_auction.ui.panels.simulate import pictures
from gui_auction.ui.plot.draw_charts import Histogram
from gui_auction.version import DISCLAIMER

_MOST_ROWS = 10
_MOST_UNPROVED = 40


def simulation_pdf(simulation: Simulation) -> bytes:
    rules = " against ".join(side.rules.title for side in simulation.sides)
    pdf = Pdf(simulation.scenario.name or "Capacity auction", f"Simulation of unknown offers: {rules}")
    histogram = partial(Histogram, fixed_colours=LIGHT)
    contrast = simulation.contrast
    pdf.lead(findings.on_contrast(contrast) if contrast else findings.on_price_and_cost(simulation))
    pdf.sentences(f"{findings.on_draws(simulation)} {findings.NOT_A_FORECAST}")
    if contrast:
        pictures.show_changes(changes := histogram("Changes"), contrast)
        add_pair(pdf, changes, pictures.duration_bars(contrast))
        pdf.listing(tables.contrast(contrast), has_title=False)
        pdf.heading("Price and cost")
        pdf.introduce(findings.on_price_and_cost(simulation))
    pictures.show_prices(prices := histogram("Prices"), simulation)
    pictures.show_costs(costs := histogram("Costs"), simulation)
    add_pair(pdf, prices, costs)
    figures = ("clearing_price", "annual_cost", "committed_cost")
    pdf.listing(tables.distributions(simulation, figures, has_mean=False), has_title=False)
    pdf.listing(tables.assumptions(simulation))

    pdf.heading("Outcomes to watch")
    pdf.introduce(findings.on_counts(simulation))
    pdf.listing(tables.counts(simulation), has_title=False)
    if simulation.lccas:
        pdf.heading("LCCAs")
        pdf.introduce(findings.on_lccas(simulation))
        add_bars(pdf, pictures.lcca_bars(simulation), _MOST_ROWS)
    pdf.heading("CMUs")
    pdf.introduce(findings.on_cmus(simulation))
    add_bars(pdf, pictures.cmu_bars(simulation), _MOST_ROWS)
    pdf.heading("Notes")
    pdf.small_print(*(f"{title}. {definition}" for title, definition in tables.definitions(simulation).rows))
    if unproved := simulation.unproved:
        pdf.small_print(f"Draws not proved: {listed([str(number) for number in unproved], _MOST_UNPROVED)}.")
    pdf.small_print(simulation.scenario.notes, DISCLAIMER, f"Input hash (SHA-256): {input_hash(simulation.scenario)}")
    return pdf.finish()
