"""Faults to plant in the protocol, each of which some verdict must catch."""

from companion.protocol import coding


def broken_solver(monkeypatch):
    solve = coding.solve

    def wrong(query, w, used):
        rows, side = solve(query, w, used)
        return rows, [(i, factor ^ (query.parts is None)) for i, factor in side]

    monkeypatch.setattr(coding, "solve", wrong)


def zero_parity(monkeypatch):
    columns = coding.parity_columns
    monkeypatch.setattr(coding, "parity_columns", lambda K, n: (0 * c for c in columns(K, n)))
