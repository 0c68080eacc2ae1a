"""The one outcome that every format for people leads with, and its scope. docs/audit.md describes both."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

from .._catalogue import register
from .._model.kinds import Kind, kind_of
from .._model.records import DocumentRecord, FindingRecord, RunRecord
from .._model.result import ProvisionStatus, Severity, Verdict
from .._policy import enabled_rules, fails
from .terminal import count, listing

Level = Literal["failed", "partial", "passed"]

_WORST_FIRST = (
    ProvisionStatus.FAILED,
    ProvisionStatus.NOT_CHECKED,
    ProvisionStatus.PASSED,
    ProvisionStatus.NOT_APPLICABLE,
)


class Reason(NamedTuple):
    """What keeps a run from the plain pass."""

    level: Level
    title: str
    text: str


class Headline(NamedTuple):
    level: Level
    title: str
    reasons: Sequence[Reason]
    """The worst first. It gives the level and the title."""


def headline(result: RunRecord) -> Headline:
    if result.requirement_files:
        return _acceptance(result)
    if reasons := [*_failures(result), *_gaps(result)]:
        return Headline(reasons[0].level, reasons[0].title, reasons)
    is_library = all(document.caex_version for document in result.documents) and not _counts(result)["element"]
    title = "Conformant library" if is_library else "Conformant"
    return Headline("passed", title, [Reason("passed", title, text) for text in _doubts(result)])


def _acceptance(result: RunRecord) -> Headline:
    """An error that a waiver or the baseline accepts rejects nothing. It is still named."""
    reasons = [*_of_requirements(result), *_failures(result), *_gaps(result)]
    has_errors = any(f.gravity is Severity.ERROR and not f.suppression for f in result.findings)
    if has_errors or not result.passed or _unchecked_requirements(result):
        return Headline("failed", "Rejected", sorted(reasons, key=lambda reason: reason.level != "failed"))
    if reasons:
        return Headline("partial", "Accepted", reasons)
    passes = f"The delivery conforms to the standard, and meets {result.requirement_files[0].path}."
    return Headline("passed", "Accepted", [Reason("passed", "Accepted", text) for text in (passes, *_doubts(result))])


def _unchecked_requirements(result: RunRecord) -> list[str]:
    """Those that could reject the delivery and were not applied, since a rule is off or nothing could be read."""
    settings, rules = result.settings, result.rules
    enabled = enabled_rules(rules, settings.get("select", ()), settings.get("ignore", ()))
    is_told = any(finding.rule == "requirement-undecided" for finding in result.findings)
    undecided = [r.id for r in result.requirements if r.status == "undecided" and r.severity is Severity.ERROR]
    idle = [
        r.id for r in rules.values() if r.is_of_the_project and r.severity is Severity.ERROR and r.id not in enabled
    ]
    return idle or ([] if is_told else undecided)


def _of_requirements(result: RunRecord) -> Iterator[Reason]:
    total = count(len(result.requirements), "requirement")
    for status, words in (("failed", "not met"), ("undecided", "undecided")):
        if own := [r for r in result.requirements if r.status == status]:
            level: Level = "failed" if any(r.severity is Severity.ERROR for r in own) else "partial"
            text = f"Of {total}, {len(own)} {'is' if len(own) == 1 else 'are'} {words}: {listing(r.id for r in own)}."
            yield Reason(level, "Rejected", text)
    of_the_project = [finding for finding in result.findings if result.rules[finding.rule].is_of_the_project]
    if pinned := [finding for finding in of_the_project if not finding.rule.startswith("req")]:
        yield Reason("failed", "Rejected", f"The pinned libraries give {_with_rules(pinned)}.")
    if waived := [finding for finding in result.findings if finding.suppression]:
        yield Reason("partial", "Accepted", f"A waiver or the baseline accepts {_with_rules(waived)}.")
    if lowered := [f for f in of_the_project if f.default_severity is Severity.ERROR]:
        yield Reason("partial", "Accepted", f"The settings lower the severity of {_with_rules(lowered)}.")
    if unchecked := _unchecked_requirements(result):
        yield Reason("failed", "Rejected", f"Not applied: {listing(unchecked)}.")


def _doubts(result: RunRecord) -> Iterator[str]:
    """A "shall" that we read as unclear gives only a warning. Whoever signs the pass must know of it."""
    binding = {rule for provision in register() if provision.is_binding for rule in provision.rules}
    if found := [f for f in result.findings if f.rule in binding and f.severity is Severity.WARNING]:
        yield f'Read the warnings about provisions with "shall": {_with_rules(found)}.'


def _failures(result: RunRecord) -> Iterator[Reason]:
    documents, rules = result.documents, result.rules
    if broken := [d for d in documents if d.verdict is Verdict.NONCONFORMANT]:
        verb = "breaks" if len(broken) == 1 else "break"
        yield Reason("failed", "Nonconformant", f"{_named(broken)} {verb} the standard.")
    failed = [(d, p) for d in documents for p in d.profile_results if p.verdict is Verdict.NONCONFORMANT]
    for title in dict.fromkeys(profile.title for _, profile in failed):
        own = [(document, profile) for document, profile in failed if profile.title == title]
        errors = count(sum(profile.errors for _, profile in own), "error")
        text = f"The profile {own[0][1].name} finds {errors} in {_named([document for document, _ in own])}."
        yield Reason("failed", f"Fails: {title}", text)

    def is_told(finding: FindingRecord) -> bool:
        """A verdict or the result of a profile above rests on it."""
        is_single_rule = rules[finding.rule].is_aside and all(finding.profile != p.name for _, p in failed)
        return (finding.default_severity or finding.severity) is Severity.ERROR and not is_single_rule

    fail_on = result.settings["fail-on"]
    failing = [f for f in result.findings if (fails(f, fail_on) or fails(f, "error")) and not is_told(f)]
    failing = [finding for finding in failing if not rules[finding.rule].is_of_the_project]
    if own_rules := [finding for finding in failing if rules[finding.rule].authority == "company"]:
        yield Reason("failed", "Fails your own rules", f"Your own rules give {_with_rules(own_rules)}.")
    if others := [finding for finding in failing if rules[finding.rule].authority != "company"]:
        yield Reason("failed", "Fails the gate", f"Your settings do not accept {_with_rules(others)}.")


def _gaps(result: RunRecord) -> Iterator[Reason]:
    documents = result.documents
    if result.problems or not documents:
        yield Reason("partial", "Incomplete", "Not all that was given could be checked.")
    if refused := [document for document in documents if document.problems]:
        yield Reason("partial", "Incomplete", f"{_named(refused)} could not be checked in full.")
    results = ((d, {d.verdict, *(profile.verdict for profile in d.profile_results)}) for d in documents)
    if undecided := [d for d, verdicts in results if Verdict.INCOMPLETE in verdicts and not d.problems]:
        yield Reason(
            "partial", "Incomplete", f"For {_named(undecided)}, a file was not read or a rule was not applied."
        )
    if skipped := sorted(result.skipped, key=lambda name: kind_of(name) is not Kind.ZIP):
        verb = "was" if len(skipped) == 1 else "were"
        yield Reason("partial", "Partly checked", f"{count(len(skipped), 'file')} {verb} skipped: {listing(skipped)}.")
    if unchecked := [name for document in documents for name in document.unchecked]:
        yield Reason("partial", "Partly checked", f"Not checked: {listing(unchecked)}.")
    if number := sum(document.unfollowed for document in documents):
        text = f"{count(number, 'reference')} could not be followed, since a library or a file is not at hand."
        yield Reason("partial", "Partly checked", text)
    if empty := [d for d in documents if d.verdict is Verdict.CONFORMANT and not any(d.counts.values())]:
        title = "Nothing to check" if len(empty) == len(documents) else "Partly checked"
        yield Reason("partial", title, f"There is no plant and no class in {_named(empty)}.")


def _named(documents: Sequence[DocumentRecord]) -> str:
    return documents[0].path if len(documents) == 1 else count(len(documents), "document")


def _with_rules(findings: Sequence[FindingRecord]) -> str:
    return f"{count(len(findings), 'finding')} ({listing(dict.fromkeys(finding.rule for finding in findings))})"


def statuses(result: RunRecord) -> dict[str, ProvisionStatus]:
    """Each provision with its worst status in any input."""
    found: dict[str, ProvisionStatus] = {}
    for provision in (provision for document in result.documents for provision in document.provisions):
        found[provision.id] = min(provision.status, found.get(provision.id, provision.status), key=_WORST_FIRST.index)
    return found


def scope(result: RunRecord) -> dict[str, str]:
    """How much the outcome says, under some headings."""
    if not any(document.profiles for document in result.documents):
        return {}
    counts = _counts(result)
    unfollowed = sum(document.unfollowed for document in result.documents)
    lines = {
        "Requirements": _requirements(result),
        "Since": _since(result),
        "Holds": _holdings(counts, is_caex=any(document.caex_version for document in result.documents)),
        "Claim": _claim(result, counts),
        "Provisions": _provisions(result),
        "References": f"{unfollowed:,} could not be followed" if unfollowed else "all were followed",
        "Never matched anything": ", ".join(result.unused),
        "Switched off": ", ".join(result.settings.get("ignore", ())),
        "Only the rules": ", ".join(result.settings.get("select", ())),
        "Schema": ", ".join(f"{path} stood in for ours" for path in result.settings.get("schema", ())),
    }
    return {heading: text for heading, text in lines.items() if text}


def _requirements(result: RunRecord) -> str:
    files = (f"{file.path} (SHA-256 {file.sha256})" for file in result.requirement_files)
    return f"{result.title}: " * bool(result.title) + "; pinned: ".join(files)


def _since(result: RunRecord) -> str:
    tally = Counter(finding.since for finding in result.findings)
    counts = f"{result.since}: {tally['new']:,} new, {tally['open']:,} open, {len(result.mended):,} mended"
    return "; ".join((counts, *result.caveats)) if result.since else ""


def _counts(result: RunRecord) -> Counter[str]:
    """A file that several inputs refer to counts once."""
    counts: Counter[str] = Counter()
    for (_, noun), number in {key: n for document in result.documents for key, n in document.counts.items()}.items():
        counts[noun] += number
    return counts


def _holdings(counts: Counter[str], *, is_caex: bool) -> str:
    held = [count(number, noun) for noun, number in counts.items() if number]
    return ", ".join([*(["no plant"] if is_caex and not counts["element"] else []), *held]) or "nothing"


def _claim(result: RunRecord, counts: Counter[str]) -> str:
    """Clause 5 knows two claims of conformity: for drawings, and for the exchange of PCE data."""
    if not any(document.caex_version for document in result.documents):
        return ""
    if not counts["PCE request"]:
        return "none of clause 5, since there is no PCE request; only the format CAEX (Annex A) was checked"
    if result.verdict is not Verdict.CONFORMANT:
        return "does not support that of clause 5 for the exchange of PCE data"
    return "supports that of clause 5 for the exchange of PCE data, as far as a file can show it; not that for drawings"


def _provisions(result: RunRecord) -> str:
    known = statuses(result)
    tally = Counter(known[p.id] for p in register() if p.is_binding and p.id in known)
    failed, idle = tally[ProvisionStatus.FAILED], tally[ProvisionStatus.NOT_APPLICABLE]
    how = " by warnings or notes alone" if result.verdict is Verdict.CONFORMANT else ""
    checked = f"{failed + tally[ProvisionStatus.PASSED]} checked" + (f" ({failed} failed{how})" if failed else "")
    left = f"{tally[ProvisionStatus.NOT_CHECKED]} left to a person"
    return f'of {tally.total()} with "shall": {checked}, {idle} not applicable, {left}'
