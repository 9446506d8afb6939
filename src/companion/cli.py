"""The `companion` command."""

import argparse
import json
import sys
from collections.abc import Sequence
from pathlib import Path

from companion import Problem, read_popularity
from companion.site.building import build
from companion.site.sources import copy_sources
from companion.study.overview import downloads


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command, and return its exit status."""
    args = _parser().parse_args(argv)
    try:
        args.run(args)
    except (ValueError, OSError) as error:
        print(f"companion: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    return 0


def _rate(args: argparse.Namespace) -> None:
    profile = read_popularity(
        sys.stdin.buffer if args.file == "-" else args.file,
        args.column,
        drop_zeros=args.drop_zeros,
        decimal=args.decimal,
        encoding=args.encoding,
        sheet=args.sheet,
    )
    for notice in profile.notices:
        print(f"companion: {notice}", file=sys.stderr)
    problem = Problem(profile, args.M)
    best, costs = downloads(problem)
    if args.json:
        result = {
            "format_version": 1,
            "K": problem.K,
            "M": problem.M,
            "column": profile.column,
            "best_scheme": best,
            "rates": {key: 1 / cost for key, cost in costs.items()},
            "downloads": costs,
        }
        print(json.dumps(result, indent=2))
        return
    column = "the only one" if profile.column is None else repr(profile.column)
    heading = f"K = {problem.K} messages, M = {problem.M}, column: {column}\n"
    encoding = sys.stdout.encoding or "ascii"
    print(heading.encode(encoding, "backslashreplace").decode(encoding))
    print(f"{'':<32}{'download':>14}{'rate':>14}")
    labels = ["MDS", "RCS", f"best scheme ({best})", "popularity bound on the rate"]
    for label, cost in zip([*labels, "upper bound of the paper"], costs.values(), strict=True):
        print(f"{label:<32}{cost:>14.4f}{1 / cost:>14.6g}")
    print("\nThe download is in messages, on average; the rate is 1/download.")


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="companion", description="Private retrieval with side information and popularities."
    )
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    rate = commands.add_parser("rate", help="what privacy costs on a file of popularities")
    rate.add_argument("file", metavar="FILE", help="CSV, TSV, xlsx, JSON or text; - for stdin")
    rate.add_argument("-M", type=int, required=True, help="messages that the user already holds")
    rate.add_argument("--column", metavar="NAME", help="the popularity column: name or position")
    rate.add_argument("--drop-zeros", action="store_true", help="leave out rows that count 0")
    rate.add_argument("--decimal", choices=[".", ","], metavar="MARK", help="decimal mark: . or ,")
    rate.add_argument("--encoding", help="the text encoding, such as cp1251")
    rate.add_argument("--sheet", help="the workbook's sheet")
    rate.add_argument("--json", action="store_true", help="print JSON")
    rate.set_defaults(run=_rate)

    copy = commands.add_parser("copy", help="write the book's sources to a folder")
    copy.add_argument("folder", metavar="DIR", type=Path)
    copy.set_defaults(run=lambda args: print(f"Wrote {copy_sources(args.folder)} files."))

    site = commands.add_parser("build", help="run the notebooks and build DIR/_build/html")
    site.add_argument("folder", metavar="DIR", type=Path)
    site.add_argument("--repository", metavar="URL", help="add source and launch buttons for it")
    site.add_argument("--branch", default="main", help="the repository's branch (default: main)")
    site.add_argument("--cdn", action="store_true", help="load scripts from CDNs, not from npm")
    site.set_defaults(
        run=lambda args: print(
            f"Built {build(args.folder, args.repository, args.branch, args.cdn)}"
        )
    )
    return parser
