"""The report of a certification run, by clause."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path

from lxml import etree

from ..._catalogue import register
from ..._schematron import built_in
from ..._writers.html import page
from ..._writers.json_report import dumps
from ..._writers.terminal import Line, count, plain, printable, table
from ..._writers.xml_reports import TestCase, junit_of
from .choice import ADDED
from .kit import PARTS, about
from .outcome import STATUSES, Certification, KitRun, Selection, Shrunk, Trial

CERTIFICATION_VERSION = 1
OLD_KIT = (
    "Version 1 of the kit shows little: its documents hold no value that is hard to carry. "
    "A tool that rounds numbers or cuts texts passes it. Version 2 shows those."
)
_SHOWN = 10
_SHOWN_LINES = 60


def content(name: str, certification: Certification) -> str | Iterable[Line]:
    clauses = _by_clause(certification.trials)
    totals = _counts(certification.trials)
    if name == "text":
        return _text(certification, clauses)
    if name == "junit":
        return _junit(certification, clauses)
    listed = [{"clause": clause, "counts": _counts(trials), "trials": trials} for clause, trials in clauses.items()]
    if name == "html":
        values = {
            "parts": PARTS
            | ({"round-trip": "Imports and exports the structure of CAEX"} if _is_old(certification) else {}),
            "limit": OLD_KIT * _is_old(certification),
            "reasons": _reasons(certification),
            "title_of": _title,
            "texts": {p.id: p.text for p in register()},
            "advice": advice(certification),
            "selection": certification.selection and _in_words(certification.selection),
        }
        return page("certify.html", certification=certification, clauses=listed, totals=totals, **values)
    head: dict[str, object] = {
        "certification_version": CERTIFICATION_VERSION,
        "tool": certification.tool,
        "commands": certification.commands,
    }
    head |= {name: value for name in ("selection", "subject", "kit") if (value := getattr(certification, name))}
    return dumps(head | {"passed": certification.passed, "counts": totals, "clauses": listed})


def _is_old(certification: Certification) -> bool:
    return bool(certification.kit and certification.kit.kit_version == 1)


def _reasons(certification: Certification) -> list[str]:
    """For each trial that keeps the run from passing, the first thing that is wrong."""
    wrong = [trial for trial in certification.trials if trial.status not in ("passed", "skipped")]
    wrong.sort(key=lambda trial: trial.status == "not run")
    return [f"{trial.case}: {''.join(trial.details[:1])}" for trial in wrong]


def _by_clause(trials: Iterable[Trial]) -> dict[str, list[Trial]]:
    clauses = defaultdict(list)
    for trial in sorted(
        trials, key=lambda t: (not t.clause.startswith("IEC"), re.sub(r"\d+", lambda n: n[0].zfill(6), t.clause))
    ):
        clauses[trial.clause].append(trial)
    return clauses


def _counts(trials: Iterable[Trial]) -> dict[str, int]:
    counts = Counter(trial.status for trial in trials)
    return {status: counts[status] for status in (*STATUSES, *counts)}


def _in_words(selection: Selection) -> str:
    options = [f"--profile {name}" for name in selection.profiles]
    options += [f'--only "{pattern}"' for pattern in selection.only]
    aside = " and ".join(profile.name for profile in built_in() if profile.is_aside)
    reason = f"chosen with {' '.join(options)}" if options else f"all but the cases of the profiles {aside}"
    added = f", and {count(selection.added_documents, 'added document')}" if selection.added_documents else ""
    edition = f" Only CAEX {selection.caex_version} is judged." if selection.caex_version else ""
    return (
        f"{selection.corpus_cases:,} of the {selection.corpus_total:,} cases of the corpus{added}: {reason}.{edition}"
    )


def _junit(certification: Certification, clauses: dict[str, list[Trial]]) -> str:
    """The selection is a property of each suite. As a test of its own, it would count as one that has passed."""
    text = junit_of({clause: map(_test, trials) for clause, trials in clauses.items()})
    if not certification.selection:
        return text
    declaration, _, body = text.partition("\n")
    root = etree.fromstring(body, etree.XMLParser(remove_blank_text=True, huge_tree=True))
    for suite in root:
        properties = etree.Element("properties")
        etree.SubElement(properties, "property", name="selection", value=printable(_in_words(certification.selection)))
        suite.insert(0, properties)
    return f"{declaration}\n{etree.tostring(root, encoding='unicode', pretty_print=True)}"


def _test(trial: Trial) -> TestCase:
    status = "failed" if trial.status == "not run" else trial.status
    lines = [*trial.details, *(_shrunk_lines(trial.shrunk) if trial.shrunk else ())]
    return TestCase(f"{trial.mode} {trial.case}", status, "".join(trial.details[:1]), "\n".join(lines))


def _shrunk_lines(shrunk: Shrunk) -> list[str]:
    lines = [shrunk.note]
    for name, text in shrunk.files.items():
        lines += [f"--- {name}", *text.rstrip("\n").split("\n")]
    return lines + [f"--- {detail}" for detail in shrunk.details[:_SHOWN]]


def _text(certification: Certification, clauses: dict[str, list[Trial]]) -> Iterator[Line]:
    if selection := certification.selection:
        yield plain(f"Selection: {_in_words(selection)}", "bold")
        if selection.added_documents and selection.corpus_cases and not selection.only:
            yield plain(f"To run only the added documents, give --only {ADDED}.")
        yield ()
    if certification.kit:
        yield from _overview(certification, certification.kit)
    else:
        rows = [[(name, ""), *((str(n or "-"), "") for n in _counts(own).values())] for name, own in clauses.items()]
        yield from table([[(head, "bold") for head in ("clause", *STATUSES)], *rows])
    wrong = [trial for trials in clauses.values() for trial in trials if trial.status in ("failed", "errored")]
    wrong.sort(key=lambda trial: not (trial.shrunk and trial.shrunk.files))
    for trial in wrong[:_SHOWN]:
        yield from ((), [(f"{trial.status} ", "bold red"), (f"{trial.mode} {trial.case}", "bold")])
        yield from (plain(f"  {detail}") for detail in trial.details[:_SHOWN])
        yield from [plain(f"  and {len(trial.details) - _SHOWN:,} more", "dim")] * (len(trial.details) > _SHOWN)
        lines = _shrunk_lines(trial.shrunk) if trial.shrunk else []
        yield from (plain(f"  {line}") for line in lines[:_SHOWN_LINES])
        if len(lines) > _SHOWN_LINES:
            yield plain("  The HTML, JSON and JUnit reports hold the rest.", "dim")
    if len(wrong) > _SHOWN:
        yield from (
            (),
            plain(f"Folded {len(wrong) - _SHOWN:,} more; the HTML, JSON and JUnit reports hold each.", "dim"),
        )
    for text in advice(certification):
        yield from ((), plain(f"Advice: {text}", "yellow"))
    yield from ((), plain(", ".join(f"{n:,} {status}" for status, n in _counts(certification.trials).items()), "bold"))
    if certification.kit:
        yield plain(f"The run {'passes' if certification.passed else 'does not pass'}.", "bold")


def _title(trial: Trial) -> str:
    return about(Path(trial.case))[0] if trial.mode == "round-trip" else trial.case[0].upper() + trial.case[1:]


def advice(certification: Certification) -> list[str]:
    return list(dict.fromkeys(text for trial in certification.trials for text in trial.advice))


def _overview(certification: Certification, kit: KitRun) -> Iterator[Line]:
    subject = certification.subject
    tool = f"{subject.name} {subject.version}".strip() if subject else ""
    yield plain(f"Tool: {tool or 'not named; give --tool-name and --tool-version'}", "bold")
    unclaimed = f" Not claimed: {', '.join(kit.unclaimed)}." * bool(kit.unclaimed)
    yield from (
        plain(f"CAEX {kit.caex_version}. Claimed: {', '.join(kit.claimed) or 'nothing'}.{unclaimed}"),
        (),
    )
    yield from table(
        [
            [
                (t.status, "green" if t.status == "passed" else "bold red"),
                (t.mode, ""),
                (t.case, ""),
                (", ".join(t.exports), "dim"),
            ]
            for t in certification.trials
        ]
    )
    if "round-trip" in kit.claimed and kit.kit_version > 1:
        styles = {"kept": "green", "lost": "bold red", "not shown": "yellow"}
        yield from ((), *table([[(a.status, styles[a.status]), (f"{a.name}: {a.shows}", "")] for a in kit.aspects]))
    if kit.kit_version == 1:
        yield from ((), plain(OLD_KIT, "yellow"))
    if kit.ignored:
        yield from ((), plain(f"Not judged, since they are libraries or hold no CAEX: {', '.join(kit.ignored)}", "dim"))
