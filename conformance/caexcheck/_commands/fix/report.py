"""Says what fix did, and what is left."""

from collections import Counter
from collections.abc import Iterator

from ..._model.records import FixRunRecord, UpgradeRunRecord
from ..._writers import text
from ..._writers.terminal import Line, count, plain

_STYLES = {"+": "green", "-": "red", "@": "cyan"}


def diff(fixed: FixRunRecord | UpgradeRunRecord) -> Iterator[Line]:
    """For a terminal."""
    for file in fixed.files:
        for line in file.diff.replace("\ufeff", "").split("\n")[:-1]:
            yield plain(line.rstrip("\r").expandtabs(4), _STYLES.get(line[:1], ""))


def summary(fixed: FixRunRecord, *, is_written: bool, unsafe: bool) -> Iterator[Line]:
    repaired = [finding for file in fixed.files for finding in file.repaired]
    for f in repaired:
        if f.fix and not f.fix.safe:
            yield plain(f"{f.file}: {f.object}: chose to {f.fix.description} [{f.rule}]", "yellow")
    if repaired:
        rules = ", ".join(f"{number:,} {rule}" for rule, number in Counter(f.rule for f in repaired).most_common())
        extent = f"{count(len(repaired), 'finding')} in {count(len(fixed.files), 'file')}"
        yield plain(f"{'Repaired' if is_written else 'Would repair'} {extent}: {rules}.", "bold")
    else:
        yield plain("Nothing was repaired.", "bold")
    if fixed.dropped:
        rules = ", ".join(dict.fromkeys(finding.rule for finding in fixed.dropped))
        yield plain(f"Left out {count(len(fixed.dropped), 'repair')} that would bring a new finding ({rules}).")
    if fixed.untried:
        rules = ", ".join(dict.fromkeys(finding.rule for finding in fixed.untried))
        yield plain(
            f"Did not try {count(len(fixed.untried), 'repair')} ({rules}), since too many others did harm. "
            "--select tries one rule at a time."
        )
    if not unsafe and (
        more := sum(bool(f.fix and not f.fix.safe and not f.suppression) for f in fixed.result.findings)
    ):
        yield plain(f"--unsafe can repair {count(more, 'more finding')}, by choosing or making up a value.")
    if repaired:
        yield plain("With these repairs:")
    yield from text.outcome(fixed.result)
    yield from text.verdicts(fixed.result)
    if repaired and not is_written:
        yield plain("Nothing was written. --in-place replaces the files, and --output DIR writes copies.", "dim")
