// The search of a change report. It looks into the folded lists too.
if (document.getElementById("change-filters")) {
  const form = document.getElementById("change-filters"), search = document.getElementById("change-search"), OPENED = 200;
  const rows = [...document.querySelectorAll("tr.change")].map((row) => ({ row, text: row.textContent.toLowerCase() }));
  const filter = () => {
    const words = search.value.toLowerCase().split(/\s+/).filter(Boolean);
    for (const { row, text } of rows) row.hidden = !words.every((word) => text.includes(word));
    const found = rows.filter(({ row }) => !row.hidden).length;
    for (const group of document.querySelectorAll(".changes")) group.hidden = !group.querySelector("tr.change:not([hidden])");
    for (const list of document.querySelectorAll(".changes details")) list.open = words.length > 0 && found <= OPENED;
    document.getElementById("changes-shown").textContent = words.length ? `${found.toLocaleString("en")} of ${rows.length.toLocaleString("en")} entries match.` : "";
  };
  Object.assign(form, { hidden: false, oninput: filter, onsubmit: (event) => event.preventDefault() });
  addEventListener("beforeprint", () => { if (form.isConnected && search.value) { form.reset(); filter(); } });
}
