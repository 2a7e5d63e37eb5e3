"""TextGrids for tests, written from a short description."""

from lxml import etree


def tiers_of(description, start=0.0):
    """Word and phone intervals from `cat=K,AE1:150,T | =sil:200`. A phone lasts 100 ms or as given.

    A phone's length follows its last colon if digits do, so SAMPA's `i:` is safe.
    """
    words, phones = [], []
    clock = start
    for part in description.split("|"):
        spelling, _, labels = part.strip().partition("=")
        opening = clock
        for each in labels.split(","):
            label, _, length = each.rpartition(":")
            label, length = (label, int(length)) if length.isdigit() else (each, 100)
            phones.append((clock, round(clock + length / 1000, 4), label))
            clock = phones[-1][1]
        words.append((opening, clock, spelling))
    return words, phones


def grid_text(tiers):
    """The long form of a list of (name, intervals)."""

    def quoted(text):
        return '"' + text.replace('"', '""') + '"'

    end = max(stop for _, intervals in tiers for _, stop, _ in intervals)
    lines = ['File type = "ooTextFile"', 'Object class = "TextGrid"', ""]
    lines += ["xmin = 0", f"xmax = {end}", "tiers? <exists>", f"size = {len(tiers)}", "item []:"]
    for number, (name, intervals) in enumerate(tiers, 1):
        lines += [f"item [{number}]:", 'class = "IntervalTier"', f"name = {quoted(name)}"]
        lines += ["xmin = 0", f"xmax = {end}", f"intervals: size = {len(intervals)}"]
        for index, (start, stop, label) in enumerate(intervals, 1):
            lines += [f"intervals [{index}]:", f"xmin = {start}", f"xmax = {stop}"]
            lines.append(f"text = {quoted(label)}")
    return "\n".join(lines) + "\n"


def write_grid(path, description, names=("words", "phones")):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(grid_text(list(zip(names, tiers_of(description), strict=True))), "utf-8")
    return path


def imported(cli, *arguments):
    """The CORPUS that `import` makes, and what it says."""
    run = cli("import", *arguments, "--jobs", 1)
    assert run.status == 0, run.stderr
    return etree.fromstring(run.data), run.stderr
