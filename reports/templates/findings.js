"use strict";
// A document's text only ever becomes textContent.
const { rows, rules } = JSON.parse(document.getElementById("data").textContent);
const FILTERS = { rule: 0, severity: 1, file: 2 }, ON_SCREEN = 5, IN_PRINT = 200, STEP = 200;
const byId = (id) => document.getElementById(id);
const number = (n) => n.toLocaleString("en");
let searchable;

function add(parent, tag, text, className) {
  const element = parent.appendChild(document.createElement(tag));
  element.textContent = text || "";
  if (className) element.className = className;
  return element;
}

function drawFinding(parent, [, , file, place, object, message, hint, source, related, accepted]) {
  const box = add(parent, "div", "", "finding");
  add(box, "p", message);
  add(box, "p", [`${file}:${place}`, object, related].filter(Boolean).join(" · "), "soft");
  if (source) add(box, "pre", source);
  if (hint) add(box, "p", `Hint: ${hint}`, "soft");
  if (accepted) add(box, "p", `Kept from the gate: ${accepted}`, "note");
}

function drawGroup(parent, found, first) {
  const [rule, severity] = found[0], [clause, explanation] = rules[rule];
  const heading = add(parent, "h3");
  add(heading, "span", `${severity} `, severity);
  heading.append(`${rule} (${number(found.length)})`);
  add(parent, "p", `${explanation} ${clause}`, "soft");
  const list = add(parent, "div"), rest = add(parent, "p", "", "soft");
  const extend = (by) => {
    for (const row of found.slice(list.children.length, list.children.length + by)) drawFinding(list, row);
    const left = found.length - list.children.length;
    rest.textContent = left ? `${number(left)} more are not shown. ` : "";
    if (left) add(rest, "button", "Show more").onclick = () => extend(STEP);
  };
  extend(first);
}

function draw(first) {
  const words = byId("search").value.toLowerCase().split(/\s+/).filter(Boolean);
  const chosen = Object.entries(FILTERS).map(([id, column]) => [column, byId(id).value]).filter(([, value]) => value);
  if (words.length) searchable ??= rows.map((row) => row.join(" ").toLowerCase());
  const found = rows.filter((row, index) =>
    chosen.every(([column, value]) => row[column] === value) && words.every((word) => searchable[index].includes(word)));
  const groups = new Map();
  for (const row of found) {
    const key = `${row[1]} ${row[0]}`;
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key).push(row);
  }
  byId("shown").textContent = `${number(found.length)} of ${number(rows.length)} findings match.`;
  byId("groups").replaceChildren();
  for (const group of groups.values()) drawGroup(byId("groups"), group, first);
}

for (const [id, column] of Object.entries(FILTERS)) {
  for (const value of new Set(rows.map((row) => row[column]))) add(byId(id), "option", value).value = value;
}
byId("filters").oninput = () => draw(ON_SCREEN);
byId("filters").onsubmit = (event) => event.preventDefault();
addEventListener("beforeprint", () => draw(IN_PRINT));
addEventListener("afterprint", () => draw(ON_SCREEN));
draw(ON_SCREEN);
