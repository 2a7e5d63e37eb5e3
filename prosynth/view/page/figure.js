// The tree, the pitch and the formants on one time axis, and what is marked on them.

const ZOOM = { least: 220, usual: 520, widestFit: 1500, most: 6000, step: 1.4 }; // pixels a second
const STRIP_MARGIN = 10;
const PITCH_HEIGHT = 100;

const parseDrawing = (text) =>
  new DOMParser().parseFromString(text, "image/svg+xml").documentElement;
const longestVersion = () => Math.max(0.001, ...state.versions.map((version) => version.length));
const across = (time) => `${(100 * time) / longestVersion()}%`;

// A panel whose lines are given in seconds, and stretch with it.
const inSeconds = (height, ...lines) =>
  svg("svg", { viewBox: `0 0 ${longestVersion()} ${height}`, preserveAspectRatio: "none" }, lines);

const polyline = (points, kind = "") => svg("polyline", { class: kind, points: points.join(" ") });

function drawFigure() {
  show("#tree", parseDrawing(state.front.tree));
  measureLabels();
  show("#ties", state.behind && drawTies());
  const pitchScale = drawPitch();
  drawFormants();
  const top = (selector) => find(selector).offsetTop;
  const { height, topHertz } = SPECTROGRAM;
  const rows = state.behind ? [state.front, state.behind] : [];
  const labels = [
    ...rows.map(({ name }, n) => [name, top("#ties") + TIES.row / 2 + n * (TIES.row + TIES.gap)]),
    ...pitchScale.map(([hertz, y]) => [`${hertz} Hz`, top("#pitch") + y]),
    ...[0, 1, 2, 3, 4, 5].map((k) => [
      `${k} kHz`,
      top("#sound") + height * (1 - (1000 * k) / topHertz),
    ]),
  ];
  show(
    "#scales",
    labels.map(([text, y]) => html("span", { style: `top: ${y}px` }, text)),
  );
}

// The reader's font may be wider than ours, and a label must still fit its box.
function measureLabels() {
  const ruler = html("canvas").getContext("2d");
  const { fontFamily } = getComputedStyle(find("#tree"));
  for (const label of document.querySelectorAll("#tree text[style]")) {
    ruler.font = `${label.getAttribute("font-style") ?? "normal"} 100px ${fontFamily}`;
    label.style.setProperty("--ems", ruler.measureText(label.textContent).width / 100 || 1);
  }
}

function drawPitch() {
  const values = state.versions.flatMap((version) => version.pitch.map(([, hertz]) => hertz));
  find("#pitch").hidden = !values.length;
  if (!values.length) return [];
  const [least, most] = [Math.min, Math.max].map((pick) => values.reduce((a, b) => pick(a, b)));
  const step = [10, 20, 25, 50, 100, 200, 500].find((size) => most - least < 4 * size) ?? 1000;
  const [low, high] = [step * Math.ceil(least / step - 1), step * Math.floor(most / step + 1)];
  const y = (hertz) => (PITCH_HEIGHT * (high - hertz)) / (high - low);
  const grid = Array.from({ length: (high - low) / step + 1 }, (_, n) => low + n * step);
  const lines = (contour, kind) => {
    const scaled = contour.map(([time, hertz]) => [time, y(hertz)]);
    return withinPhrases(scaled).map((points) => polyline(points, kind));
  };
  const target = ([time, hertz, node, attribute]) =>
    svg(
      "g",
      { "data-node": node, "data-attribute": attribute },
      svg("circle", { cx: across(time), cy: y(hertz), r: 3.2 }),
      svg("title", {}, `${attribute} ${hertz.toFixed(1)} Hz`),
    );
  show(
    "#pitch",
    svg(
      "svg",
      { width: "100%", height: PITCH_HEIGHT },
      grid.map((hertz) => svg("line", { class: "grid", x2: "100%", y1: y(hertz), y2: y(hertz) })),
      inSeconds(
        PITCH_HEIGHT,
        state.behind && lines(pitchBehind(), "other"),
        lines(state.front.pitch),
      ),
      state.front.targets.map(target),
    ),
  );
  return grid.map((hertz) => [hertz, y(hertz)]);
}

// A line in pieces, one for each phrase, since a pause has no pitch.
function withinPhrases(points) {
  const phrases = points.length ? state.front.nodes.filter((node) => node.tag === "IP") : [];
  return phrases.map(({ span: [start, stop] }) => [
    [start, interpolate(points, start)],
    ...points.filter(([time]) => start < time && time < stop),
    [stop, interpolate(points, stop)],
  ]);
}

function drawFormants() {
  const { height, topHertz } = SPECTROGRAM;
  const lines = state.front.formants.map(({ start, step, hertz }) =>
    polyline(
      hertz.map((value, n) => [start + n * step, height * Math.max(0, 1 - value / topHertz)]),
    ),
  );
  show("#formants", svg("svg", { width: "100%", height }, inSeconds(height, lines)));
}

function fittingZoom() {
  const fitting = (find("#scroller").clientWidth - 2 * STRIP_MARGIN - 12) / longestVersion();
  return fitting < 0.7 * ZOOM.usual ? ZOOM.usual : Math.min(fitting, ZOOM.widestFit);
}

function zoom(pixelsASecond) {
  const scroller = find("#scroller");
  const leftmost = scroller.scrollLeft / (state.pixelsASecond || 1);
  state.pixelsASecond = Math.min(ZOOM.most, Math.max(ZOOM.least, pixelsASecond));
  find("#strip").style.width = `${longestVersion() * state.pixelsASecond}px`;
  find("#strip").style.setProperty("--second", `${state.pixelsASecond}px`);
  find("#tree svg").setAttribute("width", across(state.front.length));
  scroller.scrollLeft = leftmost * state.pixelsASecond;
  drawSpectrogram();
}

function bringIntoView(time) {
  const scroller = find("#scroller");
  const x = time * state.pixelsASecond - scroller.scrollLeft;
  if (x < 0 || x > scroller.clientWidth - 2 * STRIP_MARGIN) scroller.scrollLeft += x - 40;
}

// Gives a class to the shapes of some nodes, and to no others. Twins share one box.
function mark(nodes, kind) {
  const numbers = new Set([...nodes].flatMap((node) => [node.number, node.twin?.number]));
  for (const shape of document.querySelectorAll("#strip [data-node]")) {
    shape.classList.toggle(kind, numbers.has(Number(shape.dataset.node)));
  }
}

function markChosenNode() {
  const span = state.node?.parent && state.node.span;
  mark(state.node ? [state.node] : [], "chosen");
  find("#band").hidden = !span;
  if (span)
    Object.assign(find("#band").style, { left: across(span[0]), width: across(span[1] - span[0]) });
}

function saveDrawing(name) {
  const drawing = new Blob([state.front.drawing], { type: "image/svg+xml" });
  const address = URL.createObjectURL(drawing);
  html("a", { href: address, download: `${name}.svg` }).click();
  setTimeout(() => URL.revokeObjectURL(address), 60000);
}
