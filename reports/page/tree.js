"use strict";
// The plant as a tree. Only what is open is in the document, so that a large plant stays quick.
function showTree(objects = []) {
  const byId = (id) => document.getElementById(id), PAGE = 200, GRADES = ["error", "warning", "note"];
  const make = (tag, properties = {}) => Object.assign(document.createElement(tag), properties);
  const tops = [];
  for (const object of objects) {
    Object.assign(object, { above: objects[object.parent], children: [], counts: { error: 0, warning: 0, note: 0 } });
    object.path = object.above ? `${object.above.path}/${object.name}` : object.name;
    object.words = `${object.path} ${object.facts?.find(([heading]) => heading === "ID")?.[1][0][0] ?? ""}`.toLowerCase();
    (object.above?.children ?? tops).push(object);
    for (const [grade] of object.findings) for (let own = object; own; own = own.above) own.counts[grade]++;
  }
  const toFirstError = new Set();
  for (let own = objects.find((object) => object.findings.some(([grade]) => grade === "error"))?.above; own; own = own.above) toFirstError.add(own);

  function describe(object, button) {
    byId("branches").querySelector("[aria-current]")?.removeAttribute("aria-current");
    button.setAttribute("aria-current", true);
    const findings = GRADES.flatMap((grade) => object.findings.filter(([own]) => own === grade));
    const box = factsOf({ title: object.title ?? object.path, facts: object.facts ?? [] });
    box.firstChild.after(...findings.slice(0, 20).map(([grade, text]) => {
      const line = make("p", { className: "told" });
      line.append(make("b", { className: grade, textContent: grade }), ` ${text}`);
      return line;
    }), findings.length > 20 ? make("p", { className: "soft", textContent: `${findings.length - 20} more findings are in the report below.` }) : "");
    byId("about").replaceChildren(box);
  }

  function row(object, isHit) {
    const item = make("li"), name = make("button", { className: "name", textContent: (isHit ? object.path : object.name) || "(no name)" });
    const toggle = make("button", { className: "toggle", disabled: isHit || !object.children.length, ariaLabel: `Open or close ${object.name}` });
    const open = (isOpen) => {
      item.querySelector("ul")?.remove();
      toggle.setAttribute("aria-expanded", isOpen);
      if (isOpen) item.append(list(object.children));
    };
    toggle.onclick = () => open(!item.querySelector("ul"));
    name.onclick = () => describe(object, name);
    item.append(toggle, name, ...GRADES.filter((grade) => object.counts[grade]).map((grade) =>
      make("span", { className: `mark ${grade}`, textContent: plural(object.counts[grade], grade) })));
    if (!toggle.disabled) open(toFirstError.has(object));
    return item;
  }

  function list(all, areHits = false) {
    const items = make("ul"), more = make("button", { className: "opener" }), last = make("li");
    const shown = all.length > PAGE ? all.toSorted((a, b) => !a.counts.error - !b.counts.error) : all;
    let next = 0;
    last.append(more);
    more.onclick = () => {
      last.remove();
      items.append(...shown.slice(next, (next += PAGE)).map((object) => row(object, areHits)));
      more.textContent = `Show more (${(all.length - next).toLocaleString("en")} left)`;
      if (next < all.length) items.append(last);
    };
    more.onclick();
    return items;
  }

  byId("find").oninput = () => {
    const words = byId("find").value.toLowerCase().split(/\s+/).filter(Boolean);
    const hits = words.length ? objects.filter((object) => words.every((word) => object.words.includes(word))) : tops;
    byId("branches").replaceChildren(hits.length ? list(hits, words.length > 0) : "No object has that name or ID.");
  };
  byId("find").value = "";
  byId("find").oninput();
  byId("about").replaceChildren(make("p", { className: "soft", textContent: "Choose an object to see its class, attributes, links and findings." }));
  byId("plant").hidden = !objects.length;
}
