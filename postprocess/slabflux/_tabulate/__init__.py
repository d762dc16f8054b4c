"""The command slabflux-tabulate. Its units are GPa, K, and g per 100 g of volatile-free rock."""

from slabflux._tabulate.command import main

__all__ = ["main"]
