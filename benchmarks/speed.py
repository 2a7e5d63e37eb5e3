"""prosynth beside its peers, as whole processes in one run.

Usage: python benchmarks/speed.py [figure3] [texts] [cold] [phrase] [wav]
Needs ../shared, psutil, saxonche, xsltproc, festival with festvox-kallpc16k, and espeak-ng.
"""

import subprocess
import sys
import tempfile
import wave
from pathlib import Path

from lxml import etree
from measure import PROSYNTH, SHARED, measure, print_table, shared_data

PEERS = Path(__file__).with_name("peers")
REPEATS = 3
FESTIVAL_STEPS = "Initialize Text Token_POS Token POS Phrasify Word Pauses Intonation PostLex"


def lj_texts(count):
    rows = (shared_data("ljspeech") / "metadata.csv").read_text(encoding="utf-8").splitlines()
    return [row.split("|")[2] for row in rows[:count]]


def text_file(folder, lines):
    path = folder / "in.txt"
    path.write_text("\n".join(lines) + "\n", encoding="utf-8")
    return path


def compare(title, commands, reference, repeats=REPEATS):
    """Time and memory come from separate runs, since watching memory takes time."""
    seconds = {
        name: measure(line, repeats, memory=False).seconds for name, line in commands.items()
    }
    print(f"\n{title}\n")
    rows = [
        [name, time, time / seconds[reference], round(measure(commands[name]).megabytes)]
        for name, time in seconds.items()
    ]
    print_table(["Program", "s", f"Ratio to {reference}", "MB"], rows)
    return seconds


def factors(path):
    found = []
    for _, utterance in etree.iterparse(path, tag="UTT"):
        found += [nucleus.get("DUR") for nucleus in utterance.iter("NUC")]
        utterance.clear()
    return found


def figure3(folder):
    corpus, big = folder / "corpus.xml", folder / "big.xml"
    build = [*PROSYNTH, "build", "--lines", "-f", text_file(folder, lj_texts(5000)), "-o", corpus]
    subprocess.run(build, check=True, capture_output=True)
    run = [*PROSYNTH, "run", "-r", SHARED / "examples" / "figure3.prx"]
    outputs = [folder / f"{number}.xml" for number in range(5)]
    stylesheet = PEERS / "figure3.xsl"
    commands = {
        "prosynth": [*run, corpus, "-o", outputs[0]],
        "prosynth --jobs 1": [*run, corpus, "--jobs", "1", "-o", outputs[1]],
        "lxml script": [sys.executable, PEERS / "figure3_lxml.py", corpus, outputs[2]],
        "xsltproc": ["xsltproc", "-o", outputs[3], stylesheet, corpus],
        "Saxon": [sys.executable, PEERS / "saxon.py", stylesheet, corpus, outputs[4]],
    }
    data = corpus.read_bytes()
    nodes = data.count(b"<") - data.count(b"</")
    title = f"Figure 3 on 5,000 utterances ({len(data) / 1e6:.0f} MB, {nodes:,} nodes)"
    compare(title, commands, "lxml script", repeats=2)
    if any(factors(output) != factors(outputs[0]) for output in outputs[1:]):
        sys.exit("the programs disagree")
    start, end = data.index(b"<UTT"), data.rindex(b"</CORPUS>")
    with big.open("wb") as stream:
        stream.writelines([data[:start], *[data[start:end]] * 10, data[end:]])
    cost = measure([*run, big, "-o", "/dev/null"])
    print(f"\nAt ten times the size: {cost.seconds:.1f} s, {cost.megabytes:.0f} MB")


def festival_script(folder, lines, last_step):
    steps = "".join(f"({step} u)" for step in f"{FESTIVAL_STEPS} {last_step}".split())
    plain = (line.encode("ascii", "ignore").decode().replace('"', '\\"') for line in lines)
    path = folder / "in.scm"
    path.write_text("".join(f'(set! u (Utterance Text "{line}")){steps}\n' for line in plain))
    return ["festival", "-b", path]


def texts(folder):
    lines = lj_texts(1000)
    path = text_file(folder, lines)
    say = [*PROSYNTH, "say", "--lines", "-f", path]
    commands = {
        "prosynth": say,
        "prosynth --jobs 1": [*say, "--jobs", "1"],
        "Festival": festival_script(folder, lines, "Duration Int_Targets"),
        "eSpeak NG": ["espeak-ng", "-q", "--pho", "-v", "mb-en1", "-f", path],
    }
    compare("1,000 LJ Speech texts to durations and pitch targets", commands, "Festival")


def cold(folder):
    sentence = "The quick brown fox jumps over the lazy dog."
    commands = {
        "prosynth": [*PROSYNTH, "say", sentence],
        "prosynth, rules not yet compiled": [
            "env",
            "XDG_CACHE_HOME=/dev/null",
            *PROSYNTH,
            "say",
            sentence,
        ],
        "Festival": ["text2wave", "-o", folder / "out.wav", text_file(folder, [sentence])],
    }
    compare("One sentence, from a new process", commands, "Festival", repeats=10)


def phrase(folder):
    words = [word for word in " ".join(lj_texts(1500)).lower().split() if word.isalpha()]
    rows = []
    for count in (1250, 2500, 5000, 10000):
        text = "<PROSYNTH><IP>" + " ".join(words[:count]) + "</IP></PROSYNTH>"
        cost = measure([*PROSYNTH, "say", "-f", text_file(folder, [text])], REPEATS)
        rows.append([count, cost.seconds, 1000 * cost.seconds / count, round(cost.megabytes)])
    print("\nOne phrase to .pho\n")
    print_table(["Words", "s", "ms a word", "MB"], rows)


def wav(folder):
    path = text_file(folder, lj_texts(300))
    outputs = {"prosynth": folder / "ours.wav", "eSpeak NG": folder / "theirs.wav"}
    commands = {
        "prosynth": [*PROSYNTH, "say", "-f", path, "-o", outputs["prosynth"]],
        "eSpeak NG": ["espeak-ng", "-f", path, "-w", outputs["eSpeak NG"]],
    }
    for name, seconds in compare("300 LJ Speech texts to WAV", commands, "eSpeak NG").items():
        with wave.open(str(outputs[name])) as sound:
            speed = sound.getnframes() / sound.getframerate() / seconds
        print(f"{name}: {speed:.0f} times real time")


if __name__ == "__main__":
    benchmarks = {each.__name__: each for each in (figure3, texts, cold, phrase, wav)}
    for name in sys.argv[1:] or benchmarks:
        with tempfile.TemporaryDirectory() as scratch:
            benchmarks[name](Path(scratch))
