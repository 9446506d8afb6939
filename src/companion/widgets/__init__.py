"""The book's widgets. Each function displays one."""

from companion.widgets.experiments import beyond, converse, example, rcs, setup, simulations
from companion.widgets.free_play import playground

__all__ = ["beyond", "converse", "example", "playground", "rcs", "setup", "simulations"]
