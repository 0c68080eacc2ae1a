"use strict";
const byId = (id) => document.getElementById(id);
const plural = (n, noun) => `${n.toLocaleString("en")} ${noun}${n === 1 ? "" : "s"}`;
const decoded = (base64) => Uint8Array.from(atob(base64), (c) => c.charCodeAt(0));
const DIFF_LINES = 3000, FORMATS = ["html", "json", "xlsx", "csv"];
const chosen = {}; // For each drop zone, pairs of a path and a file.
let running, shown, judging; // The request under way, the report on the page, and the promise of a new certification.

function say(text, isError = false) {
  byId("status").textContent = text;
  byId("status").className = isError ? "error" : "soft";
}

// Resolves to the answer, or to nothing if the request failed or a later one replaced it.
function post(route, zones, fields, doing) {
  running?.abort();
  const request = (running = new XMLHttpRequest()), form = new FormData(), bar = byId("progress");
  for (const [field, files] of Object.entries(zones)) for (const [path, file] of files) form.append(field, file, path);
  for (const [name, value] of Object.entries(fields)) form.append(name, value);
  bar.hidden = false;
  say("Reading the files…");
  request.upload.onprogress = (event) => (bar.value = event.loaded / event.total);
  request.upload.onload = () => { bar.removeAttribute("value"); say(`${doing}…`); };
  return new Promise((resolve) => {
    request.onabort = () => { bar.hidden = true; resolve(); };
    request.onerror = request.onload = () => {
      bar.hidden = true;
      const reason = request.response?.error ?? "caexcheck does not answer, or a file has changed. Is it still running? Drop the files again";
      if (request.status === 200) say("Done."); else say(`That did not work: ${reason}.`, true);
      resolve(request.status === 200 ? request.response : undefined);
    };
    request.open("POST", route);
    request.responseType = "json";
    request.send(form);
  });
}

function save(name, content) {
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(new Blob([content])), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}

function clear() {
  byId("report").replaceChildren();
  byId("actions").hidden = byId("plant").hidden = byId("repairs").hidden = byId("repair").hidden = byId("upgrade").hidden = true;
  document.body.classList.remove("has-report");
  say("");
}

// The server has escaped all that a document says, as in the file that is downloaded.
function show(answer, stem) {
  byId("report").replaceChildren(...new DOMParser().parseFromString(answer.html, "text/html").querySelector("main").childNodes);
  byId("report").append(Object.assign(document.createElement("script"), { src: "/filters.js" }),
    Object.assign(document.createElement("script"), { src: "/objects.js" }),
    Object.assign(document.createElement("script"), { src: "/changes.js" }));
  showTree(answer.tree);
  shown = { ...answer, stem };
  for (const kind of FORMATS) byId(`save-${kind}`).hidden = !answer[kind];
  byId("actions").hidden = false;
  document.body.classList.add("has-report");
  byId("status").innerHTML = '<span class="unseen"></span>';
  byId("status").firstChild.textContent = `Done: ${byId("report").querySelector("h1").textContent}.`;
}

async function check() {
  const answer = await post("/page/check", { files: chosen.files }, {}, "Checking");
  if (!answer) return;
  show(answer, `${answer.stem}-report`);
  byId("unsafe").checked = false;
  byId("repair").hidden = !(answer.safe + answer.unsafe);
  byId("upgrade").hidden = !answer.upgrade;
  byId("repair").textContent = answer.safe ? `Show ${plural(answer.safe, "repair")}` : "Show the repairs that need your choice";
}

async function repair() {
  const answer = await post("/page/fix", { files: chosen.files }, { unsafe: byId("unsafe").checked }, "Repairing");
  if (answer) showChanges(answer, "Repairs", "repaired");
}

async function upgrade() {
  const answer = await post("/page/upgrade", { files: chosen.files }, {}, "Upgrading");
  if (answer) showChanges(answer, "Upgrade to CAEX 3.0", "upgraded");
}

function showChanges(answer, title, done) {
  byId("repairs").querySelector("h2").textContent = title;
  byId("choices").hidden = done !== "repaired";
  const lines = answer.diff.split("\n"), kinds = { "+": "new", "-": "deleted", "@": "soft" };
  byId("summary").textContent = answer.summary;
  byId("diff").replaceChildren(...lines.slice(0, DIFF_LINES).map((line) =>
    Object.assign(document.createElement("span"), { textContent: `${line}\n`, className: kinds[line[0]] ?? "" })));
  if (lines.length > DIFF_LINES) byId("diff").append(`${plural(lines.length - DIFF_LINES, "more line")} are not shown.`);
  byId("save-repaired").hidden = byId("diff").hidden = !answer.name;
  byId("save-repaired").textContent = `Download the ${done} ${answer.name}`;
  byId("save-repaired").onclick = () => save(answer.name, decoded(answer.content));
  say("");
  if (!byId("repairs").hidden) return;
  byId("repairs").hidden = false;
  byId("repairs").focus();
}

async function compare() {
  const answer = chosen.old && chosen.new && await post("/page/diff", { old: chosen.old, new: chosen.new }, {}, "Comparing");
  if (answer) show(answer, "changes");
}

async function certify() {
  const fields = { name: byId("name").value, version: byId("version").value };
  for (const box of document.querySelectorAll("#claims :checked")) fields[box.name] = "yes";
  const answer = chosen.results && await post("/page/results", { files: chosen.results }, fields, "Judging");
  if (answer) show(answer, "certification");
}

async function filesBelow(entry) {
  if (entry.isFile) return [[entry.fullPath.slice(1), await new Promise((resolve, reject) => entry.file(resolve, reject))]];
  const reader = entry.createReader(), found = [];
  for (let batch; (batch = await new Promise((resolve, reject) => reader.readEntries(resolve, reject))).length;) {
    for (const inner of batch) found.push(...await filesBelow(inner));
  }
  return found;
}

// A drop adds to what its zone holds, and replaces a file of the same name.
function take(zone, files) {
  files = files.filter(([path]) => !/(^|\/)\.(git|svn|hg|venv)\//.test(path));
  if (!files.length) return say("There is no file in what you chose.", true);
  const all = new Map([...(chosen[zone.dataset.field] ?? []), ...files].map((pair) => [pair[0].toLowerCase(), pair]));
  hold(zone, [...all.values()]);
  ({ files: check, old: compare, new: compare, results: certify })[zone.dataset.field]();
}

function hold(zone, files) {
  running?.abort();
  clear();
  if (files.length) chosen[zone.dataset.field] = files; else delete chosen[zone.dataset.field];
  const names = files.slice(0, 3).map(([path]) => path).join(", ") + (files.length > 3 ? ` and ${files.length - 3} more` : "");
  zone.querySelector(".chosen").textContent = files.length ? `${names}. A further drop adds to these.` : "";
  zone.querySelector(".empty").hidden = !files.length;
}

for (const zone of document.querySelectorAll(".drop")) {
  zone.append(byId("pickers").content.cloneNode(true));
  zone.querySelectorAll("input").forEach((input, index) => {
    zone.querySelectorAll("button")[index].onclick = () => input.click();
    input.onchange = () => {
      take(zone, [...input.files].map((file) => [file.webkitRelativePath || file.name, file]));
      input.value = "";
    };
  });
  zone.querySelector(".empty").onclick = () => hold(zone, []);
  zone.ondragover = () => zone.classList.add("over");
  zone.ondragleave = () => zone.classList.remove("over");
}

// A drop anywhere on the page counts, so that a near miss does not make the browser open the file.
document.ondragover = (event) => event.preventDefault();
document.ondrop = async (event) => {
  event.preventDefault();
  const zones = [...document.querySelectorAll(".screen:not([hidden]) .drop")];
  const zone = event.target.closest(".drop") ?? zones.find((one) => !chosen[one.dataset.field]) ?? zones.at(-1);
  const items = [...event.dataTransfer.items].filter((item) => item.kind === "file").map((item) => [item.webkitGetAsEntry(), item.getAsFile()]);
  zone.classList.remove("over");
  try {
    take(zone, (await Promise.all(items.map(([entry, file]) => (entry ? filesBelow(entry) : [[file.name, file]])))).flat());
  } catch (error) {
    say(`The files could not be read: ${error.message}`, true);
  }
};

for (const tab of byId("tabs").children) {
  tab.onclick = () => {
    if (tab.getAttribute("aria-pressed") === "true") return;
    for (const zone of document.querySelectorAll(".drop")) hold(zone, []);
    for (const other of byId("tabs").children) {
      other.setAttribute("aria-pressed", other === tab);
      byId(other.dataset.screen).hidden = other !== tab;
    }
  };
}
byId("repair").onclick = byId("unsafe").onchange = repair;
byId("upgrade").onclick = upgrade;
byId("name").onchange = byId("version").onchange = byId("claims").onchange = () => (judging = certify());
// A click straight after typing a name must wait for the report that has the name.
for (const kind of FORMATS) {
  byId(`save-${kind}`).onclick = async () => {
    await judging;
    save(`${shown.stem}.${kind}`, kind === "xlsx" ? decoded(shown[kind]) : shown[kind]);
  };
}
