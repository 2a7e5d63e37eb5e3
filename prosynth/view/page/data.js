// The page's data. Each utterance stays packed until it is chosen.

const catalogue = JSON.parse(find("#catalogue").textContent);

const state = {
  versions: [], // of the chosen utterance: under one rule set, under another, or as recorded
  front: null,
  behind: null,
  node: null,
  rule: null,
  pixelsASecond: 0,
};

const bytesOf = (base64) => Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));

async function unpackUtterance(number) {
  const packed = new Blob([bytesOf(document.querySelectorAll(".utterance")[number].textContent)]);
  const versions = await new Response(
    packed.stream().pipeThrough(new DecompressionStream("gzip")),
  ).json();
  return Promise.all(versions.map(prepareVersion));
}

async function prepareVersion(version) {
  version.byKey = new Map();
  version.nodes.forEach((node, number) => {
    Object.assign(node, { number, children: [], made: new Map() });
    node.parent = version.nodes[node.parent] ?? null;
    node.twin = version.nodes[node.twin] ?? null;
    node.word = version.nodes[node.word] ?? null;
    // Versions of an utterance know each other's nodes by their paths.
    const place = node.parent?.children.filter((sibling) => sibling.tag === node.tag).length;
    node.key = `${node.parent?.key}/${node.tag}[${place}]`;
    node.parent?.children.push(node);
    version.byKey.set(node.key, node);
  });
  version.touched = new Map();
  for (const value of version.values) {
    value.node = version.nodes[value.node];
    value.node.made.set(value.attribute, value);
    for (const part of value.parts) {
      if (!version.touched.has(part.rule)) version.touched.set(part.rule, new Set());
      version.touched.get(part.rule).add(value.node);
    }
  }
  version.sound = version.sound && (await decodeSound(version.sound));
  return version;
}

const counterpart = (node) => state.behind?.byKey.get(node.key);

// The value at `x` of a line through points in rising order, level beyond its ends.
function interpolate(points, x) {
  let [low, high] = [0, points.length - 1];
  if (x <= points[low][0]) return points[low][1];
  if (x >= points[high][0]) return points[high][1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (points[middle][0] <= x) low = middle;
    else high = middle;
  }
  const [[x0, y0], [x1, y1]] = [points[low], points[high]];
  return y0 + ((y1 - y0) * (x - x0)) / (x1 - x0);
}
