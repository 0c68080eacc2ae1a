"use strict";
// A report is whole without this. It adds search and filters, to the findings and to the provisions.
if (document.getElementById("filters")) {
  const byId = (id) => document.getElementById(id);
  const FILTERS = ["severity", "rule", "file"], OPENED = 200;
  const findings = [...document.querySelectorAll("section[data-rule] .finding")].map((item) => {
    const section = item.closest("section");
    return { item, section, ...section.dataset, ...item.dataset, text: `${section.dataset.rule} ${item.textContent}`.toLowerCase() };
  });

  function filter() {
    const words = byId("search").value.toLowerCase().split(/\s+/).filter(Boolean);
    const chosen = FILTERS.filter((id) => byId(id).value);
    const found = new Set(findings.filter((finding) =>
      chosen.every((id) => finding[id] === byId(id).value) && words.every((word) => finding.text.includes(word))));
    const sections = new Set([...found].map((finding) => finding.section)), narrowed = words.length + chosen.length > 0;
    for (const finding of findings) {
      finding.item.hidden = !found.has(finding);
      finding.section.hidden = !sections.has(finding.section);
    }
    for (const details of document.querySelectorAll("section[data-rule] details")) details.open = narrowed && found.size <= OPENED;
    byId("shown").textContent = narrowed ? `${found.size.toLocaleString("en")} of ${findings.length.toLocaleString("en")} findings match.` : "";
  }

  for (const id of FILTERS) {
    for (const value of new Set(findings.map((finding) => finding[id]))) byId(id).add(new Option(value, value));
  }
  byId("filters").hidden = false;
  byId("filters").oninput = filter;
  byId("filters").onsubmit = (event) => event.preventDefault();
  // A filter must not keep an error off the paper.
  addEventListener("beforeprint", () => { if (byId("shown")?.textContent) { byId("filters").reset(); filter(); } });
}

if (document.getElementById("provision-filters")) {
  const control = (name) => document.getElementById(`provision-${name}`), FILTERS = ["level", "status"];
  const rows = [...document.querySelectorAll("tr.provision")], form = control("filters");
  const filter = () => {
    const words = control("search").value.toLowerCase().split(/\s+/);
    for (const row of rows) {
      row.hidden = !FILTERS.every((name) => ["", row.dataset[name]].includes(control(name).value))
        || !words.every((word) => row.textContent.toLowerCase().includes(word));
    }
  };
  for (const name of FILTERS) {
    for (const value of new Set(rows.map((row) => row.dataset[name]))) control(name).add(new Option(value, value));
  }
  Object.assign(form, { hidden: false, oninput: filter, onsubmit: (event) => event.preventDefault() });
  addEventListener("beforeprint", () => { if (form.isConnected) { form.reset(); filter(); } });
}
