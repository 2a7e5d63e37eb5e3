// Two versions of an utterance together, and where they differ.

const TIES = { row: 20, gap: 30, fullColourAt: 0.06 }; // pixels, pixels, seconds

const lengthOf = (node) => node.span[1] - node.span[0];
const phraseOf = (node) => (node.tag === "IP" ? node : phraseOf(node.parent));

function phonePairs() {
  const phones = state.front.nodes.filter((node) => node.phone !== null && node.span);
  return phones.map((phone) => [phone, counterpart(phone)]).filter(([, other]) => other?.span);
}

// The other version's phrases start with the front one's where there is room, so that a difference
// in one phrase or pause does not slant the bands of all the rest.
function inStep(pairs) {
  let shift = 0;
  return pairs.map(([phone, other], n) => {
    const level = phone.span[0] - other.span[0];
    if (n === 0) shift = level;
    else if (phraseOf(phone) !== phraseOf(pairs[n - 1][0])) {
      const [front, behind] = [0, 1].map(
        (row) => pairs[n][row].span[0] - pairs[n - 1][row].span[1],
      );
      // A pause gives up only what it has over the front one's.
      shift = Math.max(level, shift - Math.max(0, behind - front));
    }
    return [phone, { span: other.span.map((time) => time + shift) }];
  });
}

// The phones of each version, tied by a band that is red where the front is longer.
function drawTies() {
  const [top, bottom] = [TIES.row, TIES.row + TIES.gap];
  const pairs = inStep(phonePairs());
  const box = (phone, { span: [start, stop] }, y, kind) =>
    svg(
      "g",
      { class: kind, "data-node": phone.number },
      svg("rect", { x: across(start), width: across(stop - start), y, height: TIES.row }),
      svg("text", { x: across((start + stop) / 2), y: y + 14 }, phone.phone),
    );
  const tie = ([phone, other]) => {
    const change = lengthOf(phone) - lengthOf(other);
    return svg("polygon", {
      class: change > 0 ? "longer" : "shorter",
      opacity: 0.75 * Math.min(1, Math.abs(change) / TIES.fullColourAt),
      points: [
        phone.span[0],
        top,
        phone.span[1],
        top,
        other.span[1],
        bottom,
        other.span[0],
        bottom,
      ],
    });
  };
  const height = bottom + TIES.row;
  return svg(
    "svg",
    { width: "100%", height },
    inSeconds(height, pairs.map(tie)),
    pairs.map(([phone, other]) => [
      box(phone, phone, 0, "front"),
      box(phone, other, bottom, "other"),
    ]),
  );
}

// The other contour, moved phone by phone on to the times of the front one.
function pitchBehind() {
  const warp = phonePairs().flatMap(([phone, other]) =>
    [0, 1].map((n) => [other.span[n], phone.span[n]]),
  );
  if (!warp.length) return [];
  return state.behind.pitch.map(([time, hertz]) => [interpolate(warp, time), hertz]);
}

function semitonesApart(phone, other) {
  if (phone.tag !== "NUC" || !state.front.pitch.length || !state.behind.pitch.length) return null;
  const pitch = (version, { span }) => interpolate(version.pitch, (span[0] + span[1]) / 2);
  return 12 * Math.log2(pitch(state.front, phone) / pitch(state.behind, other));
}

function listDifferences() {
  if (!state.behind) return;
  const rows = phonePairs().map(([phone, other]) => {
    const [front, behind] = [phone, other].map((each) => 1000 * lengthOf(each));
    return {
      phone,
      front,
      behind,
      change: front - behind,
      semitones: semitonesApart(phone, other),
    };
  });
  rows.sort((a, b) => Math.abs(b.change) - Math.abs(a.change));
  const rootMeanSquare = (values) =>
    Math.sqrt(values.reduce((sum, value) => sum + value * value, 0) / values.length);
  const pitches = rows.map((row) => row.semitones).filter((value) => value !== null);
  const summary = [
    rows.length &&
      `${rootMeanSquare(rows.map((row) => row.change)).toFixed(1)} ms over ${rows.length} phones`,
    pitches.length && `${rootMeanSquare(pitches).toFixed(2)} semitones at ${pitches.length} vowels`,
  ].filter(Boolean);
  const cells = (tag, texts) => texts.map((text) => html(tag, {}, text));
  const line = ({ phone, front, behind, change, semitones }) =>
    html(
      "tr",
      { click: () => chooseNode(phone) },
      cells("td", [phone.phone, phone.word?.text, front.toFixed(0), behind.toFixed(0)]),
      cells("td", [signed(change, 0), semitones === null ? "" : signed(semitones, 1)]),
    );
  const heads = ["Phone", "Word", state.front.name, state.behind.name, "ms", "semitones"];
  show(
    "#differences",
    html(
      "div",
      { class: "faint" },
      `RMS difference: ${summary.join("; ") || "no phones in common"}`,
    ),
    html(
      "table",
      {},
      html("thead", {}, html("tr", {}, cells("th", heads))),
      html("tbody", {}, rows.map(line)),
    ),
  );
}
