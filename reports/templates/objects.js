// Lets each finding open the facts about its object. The page of "serve" uses factsOf for its tree too.
function factsOf(object) {
  const make = (tag, properties = {}) => Object.assign(document.createElement(tag), properties);
  const box = make("div", { className: "facts" });
  box.append(make("p", { className: "title", textContent: object.title }));
  for (const [heading, rows] of object.facts) {
    const table = make("table");
    for (const cells of rows) table.insertRow().append(...cells.map((cell) => make("td", { textContent: cell })));
    box.append(make("p", { className: "soft", textContent: heading }), table);
  }
  return box;
}

if (document.getElementById("objects")) {
  const objects = JSON.parse(document.getElementById("objects").textContent);
  for (const finding of document.querySelectorAll(".finding[data-object]")) {
    const button = Object.assign(document.createElement("button"), { className: "opener", textContent: "Show the object" });
    button.setAttribute("aria-expanded", false);
    button.onclick = () => {
      const open = finding.querySelector(".facts");
      if (open) open.remove(); else finding.append(factsOf(objects[finding.dataset.object]));
      button.setAttribute("aria-expanded", !open);
      button.textContent = open ? "Show the object" : "Hide the object";
    };
    finding.append(button);
  }
}
