// Choosing an utterance and a version of it, and what each control does.

let chosenUtterance = null;

async function chooseUtterance(number) {
  chosenUtterance = number;
  press(document.querySelectorAll("nav button"), (_, n) => n === number);
  const versions = await unpackUtterance(number);
  if (number !== chosenUtterance) return;
  const { identifier, text } = catalogue.utterances[number];
  const place = Math.max(0, state.versions.indexOf(state.front));
  Object.assign(state, { versions, node: null });
  find("h1").textContent = text || identifier;
  document.title = `${text || identifier} – prosynth`;
  find("#scroller").scrollLeft = 0;
  chooseVersion(place, fittingZoom());
  if (!document.body.dataset.utterance) scrollToPass("main");
  document.body.dataset.utterance = identifier;
}

function chooseVersion(number, pixelsASecond = state.pixelsASecond) {
  stopPlaying();
  state.front = state.versions[number];
  const against = find("#against select");
  if (against.selectedIndex === number) against.selectedIndex = number === 0 ? 1 : 0;
  state.behind = state.versions[against.selectedIndex] ?? null;
  press(find("#versions").children, (_, n) => n === number);
  find("#message").textContent = state.front.note;
  find("#play").disabled = !state.front.sound;
  drawFigure();
  zoom(pixelsASecond);
  listRules();
  listDifferences();
  chooseNode(state.front.byKey.get(state.node?.key) ?? state.front.nodes[0]);
  chooseRule(state.rule);
}

function reportFailure(error) {
  find("#message").textContent = `This browser cannot show the page: ${error.message}`;
}

function listUtterances() {
  const entry = ({ identifier, text }, number) => {
    const click = () => chooseUtterance(number).catch(reportFailure);
    return html(
      "li",
      {},
      html("button", { click }, html("span", {}, identifier), html("span", {}, text)),
    );
  };
  show("nav ol", catalogue.utterances.map(entry));
  find("nav").hidden = catalogue.utterances.length < 2;
}

function listVersions() {
  const button = ({ name }, number) => html("button", { click: () => chooseVersion(number) }, name);
  show("#versions", catalogue.versions.map(button));
  show(
    "#against select",
    catalogue.versions.map(({ name }) => html("option", {}, name)),
  );
  for (const control of ['[data-pane="differences"]', "#against"]) {
    find(control).hidden = catalogue.versions.length < 2;
  }
}

function clickOnFigure(event) {
  const shape = event.target.closest("[data-node]");
  if (shape) chooseNode(state.front.nodes[shape.dataset.node], shape.dataset.attribute);
  else if (event.target.closest("#sound")) {
    play((event.clientX - find("#strip").getBoundingClientRect().left) / state.pixelsASecond);
  }
}

function pressKey(event) {
  if (event.target.closest("input, select") || event.ctrlKey || event.metaKey || event.altKey)
    return;
  const { node } = state;
  const sameKind = state.front.nodes.filter((each) =>
    node.phone === null ? each.tag === node.tag : each.phone !== null,
  );
  const next = {
    ArrowLeft: sameKind[sameKind.indexOf(node) - 1],
    ArrowRight: sameKind[sameKind.indexOf(node) + 1],
    ArrowUp: node.parent,
    ArrowDown: node.children.at(node.parent ? 0 : -1),
  }[event.key];
  if (next) chooseNode(next);
  else if (event.key === " " && !event.target.closest(":focus-visible")) playOrStop();
  else return;
  event.preventDefault();
}

function listen() {
  const on = (selector, kind, action) => find(selector).addEventListener(kind, action);
  on("#play", "click", playOrStop);
  on("#zoom-in", "click", () => zoom(state.pixelsASecond * ZOOM.step));
  on("#zoom-out", "click", () => zoom(state.pixelsASecond / ZOOM.step));
  on("#save", "click", () => saveDrawing(catalogue.utterances[chosenUtterance].identifier));
  on("#against", "change", () => chooseVersion(state.versions.indexOf(state.front)));
  on("#strip", "click", clickOnFigure);
  on("#scroller", "scroll", drawSpectrogram);
  on("#tabs", "click", ({ target }) => target.dataset.pane && showPane(target.dataset.pane));
  on("#rule-filter", "input", filterRules);
  on("#utterance-filter", "input", ({ target }) =>
    filterBy(target, document.querySelectorAll("nav li")),
  );
  addEventListener("resize", drawSpectrogram);
  addEventListener("keydown", pressKey);
}

listUtterances();
listVersions();
chooseUtterance(0).then(listen, reportFailure);
