// The chosen node: its attributes and, for each that the rules made, the parts and their lines.

const SHOWN_FIRST = ["MS", "DUR", "F0", "PAUSE_MS", "START", "STOP"];
const OPERATORS = { "=": "=", "*=": "×", "/=": "÷", "+=": "+", "-=": "−" };
const MOST_RELATIVES = 40;

const nameOf = (node) => [node.tag, node.phone ?? node.text].filter(Boolean).join(" ");
const nodeLink = (node) => link(nameOf(node), () => chooseNode(node));

function chooseNode(node, attribute = null) {
  state.node = node;
  markChosenNode();
  if (node.parent && node.span) bringIntoView(node.span[0]);
  const rank = (name) =>
    SHOWN_FIRST.includes(name) ? SHOWN_FIRST.indexOf(name) : SHOWN_FIRST.length;
  const names = Object.keys(node.attributes);
  const made = names.filter((name) => node.made.has(name)).sort((a, b) => rank(a) - rank(b));
  const given = names.filter((name) => !node.made.has(name));
  const opened = attribute ?? (node.made.has("MS") ? "MS" : null);
  const entry = (name) =>
    explanation(node.made.get(name), node, name === opened, valueBehind(node, name));
  const chip = (name) =>
    html("span", {}, `${name} ${node.attributes[name]} `, valueBehind(node, name));
  show(
    "#inspector",
    heading(node),
    node.parent
      ? null
      : html(
          "p",
          { class: "faint" },
          "Click a node to see what made its values, or a rule to see what it touched.",
        ),
    html("div", { class: "given" }, given.map(chip)),
    made.length ? html("h3", {}, "Made by the rules") : null,
    made.map(entry),
  );
  find("#inspector").scrollTop = 0;
  if (attribute) find("#inspector details[open]")?.scrollIntoView({ block: "nearest" });
}

function heading(node) {
  const ancestors = [];
  for (let above = node.parent; above; above = above.parent) ancestors.unshift(above);
  const group = (label, nodes) =>
    nodes.length
      ? [html("span", { class: "faint" }, label), nodes.slice(0, MOST_RELATIVES).map(nodeLink)]
      : null;
  return html(
    "div",
    { class: "heading" },
    html("h2", {}, nameOf(node)),
    node.span && state.front.sound ? link("▶ play", () => play(...node.span)) : null,
    group("in", node.word ? [...ancestors, node.word] : ancestors),
    group("holds", node.children),
    group("shared with", node.twin ? [node.twin] : []),
  );
}

function valueBehind(node, name) {
  const value = counterpart(node)?.attributes[name];
  if (value === undefined || value === node.attributes[name]) return null;
  return html("span", { class: "other-value" }, `${state.behind.name}: ${value}`);
}

// A value that opens to show its parts. They are made only then, as the chain can be long.
function explanation(value, from, isOpen, remark = null) {
  const owner = value.node === from ? "" : `${nameOf(value.node)}:`;
  const details = html(
    "details",
    { class: "attribute", "data-attribute": value.attribute },
    html(
      "summary",
      {},
      html("span", { class: "name" }, owner + value.attribute),
      html("span", { class: "value" }, value.value),
      html("span", { class: "place" }, `pass ${value.pass}`),
      remark,
    ),
  );
  const unfold = () => details.children.length === 1 && details.append(parts(value, isOpen));
  details.addEventListener("toggle", unfold);
  if (isOpen) {
    details.open = true;
    unfold();
  }
  return details;
}

function parts(value, isOpen) {
  const earlier = (number) => {
    const source = state.front.values[number];
    const isStretch = value.attribute === "MS" && source.attribute === "DUR";
    return explanation(source, value.node, isOpen && isStretch);
  };
  const row = (operand, ...rest) =>
    html("div", { class: "row" }, html("span", { class: "operand" }, operand), rest);
  const part = ({ operator, operand, rule, lines, inputs, reads }) => [
    row(
      `${OPERATORS[operator]} ${operand}`,
      link(catalogue.rules[rule].label, () => revealRule(rule)),
      html("span", { class: "place" }, placeOf(lines)),
    ),
    scriptLines(lines),
    inputs.length ? html("div", { class: "inputs" }, inputs.join(",  ")) : null,
    reads.map(earlier),
  ];
  const { base } = value;
  return html(
    "div",
    { class: "parts" },
    base &&
      (base.made === null
        ? row(base.value, html("span", { class: "faint" }, base.cause))
        : earlier(base.made)),
    value.parts.map(part),
  );
}
