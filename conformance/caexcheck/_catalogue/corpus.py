"""The conformance corpus. fixtures/README.md describes the comments that this reads."""

import re
import zipfile
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path
from typing import NamedTuple

from .._distribution.data import FIXTURES
from .._model.kinds import ARCHIVES, Kind, kind_of
from .._model.result import Severity
from .rules import Rule


class Expectation(NamedTuple):
    file: str
    """A file's or a part's name, without its folder."""
    line: int
    rule: str


@dataclass(frozen=True)
class Case:
    path: Path

    @property
    def rule(self) -> str:
        return self.path.parent.name

    @property
    def group(self) -> str:
        return self.path.parent.parent.name

    @property
    def is_archive(self) -> bool:
        return kind_of(self.path) in ARCHIVES

    @property
    def is_caex(self) -> bool:
        return self.is_archive or kind_of(self.path) is Kind.DOCUMENT

    @cached_property
    def text(self) -> str:
        """Of an archive, its comment and a list of its parts. Of a folder of sheets, each under its name."""
        if self.path.is_dir():
            return "".join(f"{sheet.name}:\n{_text(sheet)}" for sheet in self.files())
        if not self.is_archive:
            return _text(self.path)
        with zipfile.ZipFile(self.path) as archive:
            return "\n".join([archive.comment.decode(), *archive.namelist()])

    @property
    def version(self) -> str:
        return "2.15" if 'SchemaVersion="2.15"' in self.text else "3.0"

    def stated(self, key: str) -> list[str]:
        return re.findall(rf"<!-- {key}: (.*?) -->", self.text)

    def severity(self, rule: Rule) -> Severity:
        """That of a rule's findings here, by its own profile. A case says so where a rule is milder than usual."""
        milder = dict(stated.split() for stated in self.stated("severity"))
        return rule.severity_in(self.version, milder.get(rule.id, ""))

    def paths(self, key: str) -> list[Path]:
        return [self.path.parent / name for name in self.stated(key)]

    def files(self) -> list[Path]:
        """The case, its old export and the files that they reference, found without the loader."""
        if self.path.is_dir():
            return sorted(self.path.iterdir())
        found = [self.path, *self.paths("old")]
        for path in () if self.is_archive else found:
            for written in re.findall(r'<ExternalReference Path="([^"]+)"', _text(path)):
                other = (path.parent / written.replace("\\", "/").lower()).resolve()
                if other.is_file() and other not in found:
                    found.append(other)
        return found

    def expected(self) -> list[Expectation]:
        if self.is_archive:
            marks = re.findall(r"<!-- expect: (\S+):(\d+) (\S+) -->", self.text)
            return sorted(Expectation(file, int(line), rule) for file, line, rule in marks)
        return sorted(
            Expectation(path.name, number, rule)
            for path in self.files()
            for number, line in enumerate(_text(path).splitlines(), 1)
            for rules in re.findall(r"<!-- expect: (.*?) -->", line)
            for rule in rules.split()
        )


@cache
def cases() -> tuple[Case, ...]:
    found = (*FIXTURES.glob("*/*/pass-*"), *FIXTURES.glob("*/*/fail-*"))
    return tuple(Case(path) for path in sorted(found))


def example(rule: str, outcome: str) -> Case | None:
    """The shortest case whose name starts with "fail" or "pass"; one that stands alone in CAEX 3.0 if there is one."""

    def length(case: Case) -> tuple[bool, bool, int]:
        needs_more = "<ExternalReference" in case.text or bool(case.stated("lib"))
        return case.is_archive or needs_more, case.version == "2.15", len(case.text)

    return min((c for c in cases() if c.rule == rule and c.path.name.startswith(outcome)), key=length, default=None)


def _text(path: Path) -> str:
    return path.read_text(encoding="utf-8", errors="replace")
