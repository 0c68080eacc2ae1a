"""A results folder for the Allure tool."""

import json
import os
import uuid
from collections.abc import Collection, Iterator
from contextlib import suppress
from pathlib import Path

from .._model.records import RunRecord
from .clock import now
from .json_report import dumps
from .outcomes import checkable, outcomes

_STATUSES = {"accepted": "skipped", "errored": "broken"}


def results(result: RunRecord) -> dict[Path, str]:
    """The files of the folder. Their names follow from document and provision, so a later run replaces them."""
    provisions = {provision.id: provision for provision in checkable()}
    moment = int(now().timestamp() * 1000)
    files = {}
    for document in result.documents:
        concerned = {provision.id for provision in document.provisions}
        for name, (status, detail) in outcomes(document, result.settings["fail-on"]).items():
            if name in provisions and name not in concerned:
                continue
            provision, key = provisions.get(name), str(uuid.uuid5(uuid.NAMESPACE_URL, ascii((document.path, name))))
            labels = {"framework": "caexcheck", "suite": document.path}
            if provision:
                labels |= {"epic": provision.standard, "feature": provision.clause}
            files[Path(f"{key}-result.json")] = dumps(
                {
                    "uuid": key,
                    "historyId": key,
                    "name": name,
                    "fullName": f"{document.path}#{name}",
                    "titlePath": [document.path],
                    "description": provision.text if provision else "Findings and refusals outside the provisions.",
                    "status": _STATUSES.get(status, status),
                    "statusDetails": {
                        "message": detail.partition("\n")[0],
                        "trace": detail,
                        "known": status == "accepted",
                    },
                    "labels": [{"name": label, "value": value} for label, value in labels.items()],
                    "start": moment,
                    "stop": moment,
                }
            )
    return files


def outdated(folder: Path, written: Collection[Path], result: RunRecord) -> Iterator[Path]:
    """Our earlier results in a folder, for files that are gone or that this run has checked anew."""
    checked = {document.path for document in result.documents}
    for path in (path for path in folder.glob("*-result.json") if Path(path.name) not in written):
        with suppress(OSError, ValueError, KeyError, TypeError):
            labels = {label["name"]: label["value"] for label in json.loads(path.read_bytes())["labels"]}
            if labels["framework"] == "caexcheck" and (
                labels["suite"] in checked or not os.path.lexists(labels["suite"])
            ):
                yield path
