// Making elements. All text goes in as text nodes, so nothing in the data can become mark-up.

const SVG = "http://www.w3.org/2000/svg";

const find = (selector) => document.querySelector(selector);

function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name, value);
    else element.setAttribute(name, value);
  }
  for (const child of children.flat(Infinity)) if (child != null) element.append(child);
  return element;
}

const html = (tag, attributes = {}, ...children) =>
  fill(document.createElement(tag), attributes, children);

const svg = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS(SVG, tag), attributes, children);

function show(selector, ...children) {
  find(selector).replaceChildren();
  fill(find(selector), {}, children);
}

const link = (text, click) => html("button", { class: "link", click }, text);

function press(buttons, isPressed) {
  [...buttons].forEach((button, n) => button.setAttribute("aria-pressed", isPressed(button, n)));
}

function filterBy(input, items) {
  const wanted = input.value.trim().toLowerCase();
  for (const item of items) item.hidden = !item.textContent.toLowerCase().includes(wanted);
}

const signed = (number, decimals) => (number < 0 ? "−" : "+") + Math.abs(number).toFixed(decimals);
