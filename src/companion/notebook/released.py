"""What only the notebooks of the first release, and the folders that they wrote, still need.

Those notebooks also import `markup.text`, and call `Chapter(name, **parameters)` themselves.
"""

from pathlib import Path

# Their run goes on when a trend is lost in the noise of a small sweep.
ADVISORY_CLAIMS = {("05_simulations", "trends")}

# Their results.json lists no files. These are the names of each chapter's figures and tables.
_STEMS = {
    "01_setup": "demand joint sampled rates",
    "02_example": "uniform leak skewed no_leak rcs",
    "03_converse": "witnesses chain_partition chain_MDS chain",
    "04_rcs": "gamma audit minimum rate bytes",
    "05_simulations": "laws figure_1 figure_2 points trends counts real",
    "06_beyond": "shapes_rcs shapes_nested shapes_cascade audit_nested audit_cascade "
    "audit_optimised figure_1_again figure_2_again excess_1 excess_3 excess_wikipedia "
    "gap_closed downloads small_cases",
}
_SECONDS_TO_WRITE = 2


def files_written_with(summary: Path, chapter: str) -> list[Path]:
    """The files that have this chapter's names, and were written just before its results.json."""
    stems, written = _STEMS.get(chapter, "").split(), summary.stat().st_mtime
    named = [summary.with_name(f"{s}.{kind}") for s in stems for kind in ("csv", "png", "pdf")]
    return [
        path
        for path in named
        if path.is_file() and 0 <= written - path.stat().st_mtime <= _SECONDS_TO_WRITE
    ]
