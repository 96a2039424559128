"""The sample sheets and the empty template, shipped with the package."""

from pathlib import Path


def samples() -> list[Path]:
    """The Ionian list, and English for its music and computing: where `headings demo` begins."""
    folder = Path(__file__).parent
    return [folder / "ionian-library.xlsx", folder / "music-and-computing.csv"]
