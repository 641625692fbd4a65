"""Scenarios with a simulation's inputs."""

from dataclasses import replace

CERTAIN = {"price_spread": 0, "withdrawal": 0, "demand_spread": 0}


def uncertain(scenario, **inputs):
    return replace(scenario, simulation=replace(scenario.simulation, **inputs))
