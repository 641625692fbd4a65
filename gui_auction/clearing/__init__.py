"""From a scenario to an audited result: price, types, optimisation, ties and payment."""
