// The list of rules, and the lines of their scripts.

const placeOf = ([script, first]) => `${catalogue.scripts[script].name}:${first}`;

function scriptLines([script, first, last]) {
  const lines = catalogue.scripts[script].lines.slice(first - 1, last);
  const text = (tokens) => tokens.map(([, piece]) => piece).join("");
  const indents = lines
    .map(text)
    .filter((line) => line.trim())
    .map((line) => line.search(/\S/));
  const indent = Math.min(...indents);
  const line = (tokens, n) => {
    let cut = indent;
    const pieces = tokens.map(([kind, piece]) => {
      const kept = piece.slice(cut);
      cut = Math.max(0, cut - piece.length);
      return html("span", { class: kind }, kept);
    });
    return html("div", { "data-line": first + n }, pieces);
  };
  return html("pre", {}, lines.map(line));
}

function listRules() {
  let pass = null;
  const entry = (number) => {
    const rule = catalogue.rules[number];
    const count = state.front.touched.get(number)?.size ?? 0;
    const heading = rule.pass === pass ? null : html("h3", {}, `pass ${(pass = rule.pass)}`);
    const button = html(
      "button",
      { click: () => chooseRule(state.rule === number ? null : number) },
      html("span", {}, rule.label),
      html("span", { class: "place" }, placeOf(rule.lines)),
      html("span", { class: "count", title: "The nodes that it touched" }, count),
    );
    return [
      heading,
      html("div", { class: count ? "rule" : "rule idle", "data-rule": number }, button),
    ];
  };
  show("#rules", catalogue.versions[state.versions.indexOf(state.front)].rules.map(entry));
  filterRules();
}

function scrollToPass(name) {
  const heading = [...document.querySelectorAll("#rules h3")].find(
    (each) => each.textContent === `pass ${name}`,
  );
  if (heading) find("#rules").scrollTop = heading.offsetTop - find("#rules").offsetTop;
}

function filterRules() {
  const input = find("#rule-filter");
  filterBy(input, document.querySelectorAll(".rule"));
  for (const heading of document.querySelectorAll("#rules h3")) heading.hidden = input.value !== "";
}

function chooseRule(number) {
  state.rule = number;
  find("#rules pre")?.remove();
  const entry = find(`.rule[data-rule="${number}"]`);
  press(document.querySelectorAll(".rule > button"), (button) => button.parentNode === entry);
  mark(state.front.touched.get(number) ?? [], "lit");
  entry?.append(scriptLines(catalogue.rules[number].lines));
}

function revealRule(number) {
  showPane("rules");
  chooseRule(number);
  const entry = find(`.rule[data-rule="${number}"]`);
  entry.hidden = false;
  entry.scrollIntoView({ block: "nearest" });
}

function showPane(name) {
  press(document.querySelectorAll("#tabs button"), (button) => button.dataset.pane === name);
  for (const pane of ["rules", "differences"]) find(`#${pane}`).hidden = pane !== name;
  find("#rule-filter").hidden = name !== "rules";
}
