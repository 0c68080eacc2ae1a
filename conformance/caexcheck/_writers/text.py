"""The report for a person at a terminal."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from textwrap import shorten

from .._catalogue import catalogue
from .._model.kinds import Kind, kind_of
from .._model.place import Place
from .._model.records import DocumentRecord, FindingRecord, RunRecord
from .._model.result import ProfileResult, RequirementResult, Severity, Verdict
from . import priority
from .headline import headline, scope
from .terminal import SEVERITY_STYLES, Line, count, listing, plain, table

_CAUSES_SHOWN = 5
_BESIDE_ERRORS = 2
_VERDICT_STYLES = {
    Verdict.CONFORMANT: "bold green",
    Verdict.NONCONFORMANT: "bold red",
    Verdict.INCOMPLETE: "bold yellow",
}

_SCREEN = 15
LEVEL_STYLES = {"passed": "bold green", "partial": "bold yellow", "failed": "bold red"}


def report(result: RunRecord, *, fold: bool = True) -> Iterator[Line]:
    found = result.findings
    listed = list(findings([finding for finding in found if not (fold and finding.suppression)], fold=fold))
    yield from outcome(result)
    if listed:
        yield from ((), *listed)
    yield from mended(result.mended, fold=fold)
    yield from _requirements(result)
    if len(listed) > _SCREEN:  # A terminal leaves its reader at the end.
        yield from outcome(result)
    yield from verdicts(result, fold=fold)
    yield from (plain(f"{heading}: {text}.", "dim") for heading, text in scope(result).items())
    if note := accepted(result, found):
        yield plain(f"{note}{'; --all shows each' if fold and not result.left_out else ''}.", "dim")
    for stale in result.stale:
        yield plain(f"{stale}.", "yellow")
    if note or (result.passed and headline(result).level == "failed"):  # The exit status would come as a surprise.
        yield plain(gate(result), "bold" if result.passed else "bold red")
    yield from _advice(result, found)


def _requirements(result: RunRecord) -> Iterator[Line]:
    styles = {"passed": "green", "failed": "bold red", "undecided": "bold yellow"}
    rows = [[(r.status, styles[r.status]), (r.id, "bold"), (extent(r), "")] for r in result.requirements]
    yield from (plain("Requirements", "bold"), *table(rows), ()) if rows else ()


def extent(result: RequirementResult) -> str:
    names = listing((path.rpartition("/")[2] for path in result.objects), _CAUSES_SHOWN)
    return f"{result.matched:,} matched" + f", {result.failed:,} failed: {names}" * bool(result.failed)


def mended(gone: Sequence[FindingRecord], *, fold: bool) -> Iterator[Line]:
    shown = gone[: 4 * _CAUSES_SHOWN] if fold else gone
    for finding in shown:
        yield [
            (f"mended {finding.rule} ", "green"),
            (f"{finding.object}: " * bool(finding.object) + finding.message, ""),
        ]
    if len(shown) < len(gone):
        yield plain(f"Folded {count(len(gone) - len(shown), 'more mended finding')}; --all shows each.", "dim")
    yield from [()] * bool(gone)


def outcome(result: RunRecord) -> Iterator[Line]:
    level, title, reasons = headline(result)
    yield [(title, LEVEL_STYLES[level]), *((f". {reason.text}", "") for reason in reasons[:1])]
    yield from (plain(reason.text) for reason in reasons[1:])


def gate(result: RunRecord) -> str:
    new = [finding for finding in result.findings if not finding.suppression]
    if result.passed and any(finding.is_softened for finding in new):
        return "The gate passes, since the errors of a profile count only with --profile."
    is_any_accepted = result.left_out or len(new) < len(result.findings)
    return f"The gate {'passes' if result.passed else 'fails'}." + (
        f" Not accepted: {tally(new)}." if is_any_accepted else ""
    )


def accepted(result: RunRecord, found: Iterable[FindingRecord]) -> str:
    if result.left_out:
        return f"Left out {count(result.left_out, 'accepted finding')}"
    kinds = Counter(finding.suppression.kind for finding in found if finding.suppression)
    counts = (f"{number:,} by {'a waiver' if kind == 'waiver' else 'the baseline'}" for kind, number in kinds.items())
    return f"Kept from the gate: {', '.join(counts)}" if kinds else ""


def _advice(result: RunRecord, found: Sequence[FindingRecord]) -> Iterator[Line]:
    causes = priority.main_causes(found)
    if sum(len(cause.findings) for cause in causes) > 2:
        yield from ((), [("Main causes", "bold"), (", each with its first finding", "")])
        width = max(len(f"{len(cause.findings):,}") for cause in causes) + 2
        yield from table(
            [
                [
                    (f"{len(cause.findings):>{width},}", "bold"),
                    (f"{cause.first.gravity}[{cause.first.rule}]", SEVERITY_STYLES[cause.first.gravity]),
                    (
                        "in libraries: " * cause.first.in_library
                        + shorten(cause.first.message, 80, placeholder=" ..."),
                        "",
                    ),
                ]
                for cause in causes
            ]
        )
    if steps := priority.next_steps(result, found):
        yield from ((), plain("Next", "bold"))
        yield from table([[(f"  {step.command}", "bold"), (step.purpose, "")] for step in steps])


def problems(result: RunRecord) -> list[str]:
    """What kept the command from doing its job. It goes to standard error, whatever the format."""
    return [*(f"{d.path}: {problem}" for d in result.documents for problem in d.problems), *result.problems]


def findings(found: Iterable[FindingRecord], *, fold: bool) -> Iterator[Line]:
    """Folding shows each message once, and only the first few of a rule in a file; beside errors, fewer of the rest."""
    found = priority.ranked(found)
    has_errors = any(map(_is_error, found))
    causes: dict[object, list[FindingRecord]] = defaultdict(list)
    for number, finding in enumerate(found):
        causes[(finding.file, finding.rule, finding.message, finding.since) if fold else number].append(finding)
    shown: Counter[tuple[str, str]] = Counter()
    folded: Counter[str] = Counter()
    for first, *repeats in causes.values():
        shown[first.file, first.rule] += 1
        most = _BESIDE_ERRORS if has_errors and not _is_error(first) else _CAUSES_SHOWN
        if fold and shown[first.file, first.rule] > most:
            folded[first.rule] += 1 + len(repeats)
        else:
            folded[first.rule] += len(repeats)
            yield from _finding(first, repeats)
    if folded := +folded:
        rules = ", ".join(f"{number:,} {rule}" for rule, number in folded.most_common(_CAUSES_SHOWN))
        rules += ", ..." * (len(folded) > _CAUSES_SHOWN)
        yield plain(f"Folded {count(folded.total(), 'more finding')} ({rules}); --all shows each.", "dim")


def _is_error(finding: FindingRecord) -> bool:
    return Severity.ERROR in (finding.severity, finding.default_severity)


def _finding(finding: FindingRecord, repeats: Sequence[FindingRecord]) -> Iterator[Line]:
    yield [
        (f"{finding.file}:{finding.line}:{finding.column}: ", "bold"),
        (f"{finding.gravity}[{finding.rule}]", SEVERITY_STYLES[finding.gravity]),
        (f" ({finding.since})" * bool(finding.since), "bold"),
        (f" {finding.message}", ""),
    ]
    gutter = f"{finding.line:>5} "
    if source := finding.source.strip():
        yield [(f"{gutter}| ", "blue"), (source.replace("\t", " "), "")]
    notes = [
        ("object: ", finding.object),
        *(("see ", f"{other.file}:{other.line}:{other.column}: {other.message}") for other in finding.related),
        ("also: ", _lines(repeats)),
        ("hint: ", finding.hint),
        ("fix: ", f"{finding.fix.description}{'' if finding.fix.safe else ', with --unsafe'}" if finding.fix else ""),
        ("accepted: ", finding.suppression.reason if finding.suppression else ""),
        ("", finding.clause),
    ]
    for label, text in notes:
        if text:
            yield [(" " * len(gutter) + "= ", "blue"), (label, "bold"), (text, "" if label else "dim")]
    yield ()


def _lines(repeats: Sequence[FindingRecord]) -> str:
    if not repeats:
        return ""
    lines = list(dict.fromkeys(str(finding.line) for finding in repeats))
    listed = ", ".join(lines[:5]) + (", ..." if len(lines) > 5 else "")
    return f"{len(repeats):,} more, on line{'s' if len(lines) > 1 else ''} {listed}"


def tally(found: Iterable[FindingRecord]) -> str:
    return _counted(Counter(finding.gravity for finding in found))


def own_tally(*documents: DocumentRecord) -> str:
    """Without the findings of the profiles that have a result of their own."""
    aside = {profile.name for document in documents for profile in document.profile_results}
    found = {f for document in documents for f in document.findings if f.profile not in aside}
    required = {finding for finding in found if finding.profile == "requirements"}
    own = {finding for finding in found - required if finding.rule not in catalogue()}
    beside = (
        f"from {name}: {tally(some)}"
        for name, some in (("the requirements", required), ("your own rules", own))
        if some
    )
    return "; ".join((tally(found - required - own), *beside))


def profile_title(profile: ProfileResult) -> str:
    return ", ".join(filter(None, (profile.title, profile.generation)))


def profile_tally(profile: ProfileResult) -> str:
    return _counted(dict(zip(Severity, (profile.errors, profile.warnings, profile.notes), strict=True)))


def _counted(counts: Mapping[Severity, int]) -> str:
    return ", ".join(count(counts[severity], severity) for severity in Severity if counts[severity]) or "no findings"


def verdicts(result: RunRecord, *, fold: bool = True) -> Iterator[Line]:
    several = len(result.documents) > 1
    for document in result.documents:
        if not several or document.verdict is not Verdict.CONFORMANT:
            yield _verdict(document)
        for profile in document.profile_results:
            if not several or profile.verdict is not Verdict.CONFORMANT:
                yield _profile(document, profile)
    if several:
        verdicts = Counter(document.verdict for document in result.documents)
        parts = ", ".join(f"{verdicts[verdict]:,} {verdict}" for verdict in Verdict if verdicts[verdict])
        yield plain(f"{count(len(result.documents), 'document')}: {parts} ({tally(result.findings)})", "bold")
    for remark in dict.fromkeys(remark for document in result.documents for remark in document.remarks):
        yield plain(remark, "dim")
    if result.skipped:
        yield plain(skipped(result, fold=fold), "dim")


def skipped(result: RunRecord, *, fold: bool = True) -> str:
    """Archives come first, since a package may travel as one."""
    files = sorted(result.skipped, key=lambda name: kind_of(name) is not Kind.ZIP)
    named = files[:_CAUSES_SHOWN] if fold else files
    names = ", ".join(named) + ", ..." * (len(named) < len(files))
    advice = ". A .zip is checked only if you name it" * (kind_of(files[0]) is Kind.ZIP)
    return f"Skipped {count(len(files), 'other file')}, unreadable or of another kind: {names}{advice}"


def _verdict(document: DocumentRecord) -> Line:
    facts = [f"CAEX {document.caex_version}"] if document.caex_version else []
    if document.conformance_class:
        facts.append(f"conformance class {document.conformance_class}")
    if document.referenced:
        is_container = Place.of(document.path).holds(Place.of(document.referenced[0].path))
        noun = "part" if is_container else "referenced file" if document.caex_version else "file"
        facts.append(f"with {count(len(document.referenced), noun)}")
    facts.append("not checked" if document.problems and not document.findings else own_tally(document))
    if document.verdict is Verdict.INCOMPLETE and not document.problems:
        facts.append("a file was not read or a rule is off")
    return [
        (f"{document.path}: ", "bold"),
        (document.verdict, _VERDICT_STYLES[document.verdict]),
        (" by the standard alone" * any(finding.profile == "requirements" for finding in document.findings), ""),
        (f" ({'; '.join(facts)})", ""),
    ]


def _profile(document: DocumentRecord, profile: ProfileResult) -> Line:
    return [
        (f"{document.path}: ", "bold"),
        (f"profile {profile.name}: ", ""),
        (profile.verdict, _VERDICT_STYLES[profile.verdict]),
        (f" ({profile_title(profile)}; {profile_tally(profile)})", ""),
    ]
