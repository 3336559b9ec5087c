"""A synthetic country whose true population is known: `world` simulates it, and `tables` publishes it."""

from ethsql.demo.write import Demo, write_demo

__all__ = ["Demo", "write_demo"]
