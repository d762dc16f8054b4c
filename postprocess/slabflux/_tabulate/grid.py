"""The pressures and temperatures of a table."""

from dataclasses import dataclass
from itertools import product


@dataclass(frozen=True)
class Axis:
    low: float
    high: float
    count: int

    def at(self, share: float) -> float:
        return round(self.low + share * (self.high - self.low), 9)

    @property
    def values(self) -> list[float]:
        return [self.at(i / (self.count - 1)) for i in range(self.count)]


@dataclass(frozen=True)
class Grid:
    pressure: Axis  # GPa
    temperature: Axis  # K

    def within(self, pressure_share: float, temperature_share: float) -> tuple[float, float]:
        return self.pressure.at(pressure_share), self.temperature.at(temperature_share)

    @property
    def nodes(self) -> list[tuple[float, float]]:
        """Temperature varies fastest."""
        return list(product(self.pressure.values, self.temperature.values))
