"""Text stays text, and a script reaches nothing but its document."""

import json
import keyword
from pathlib import Path

import pytest
from lxml import etree

AWKWARD = ["'", '"', "'''", '"""', "\\", "\\'", "a\nb", "\r", "\u2028", "\x85", "{0}", "%s", "#"]
AWKWARD += [
    "' + str(6 * 7) + '",
    '" + str(6 * 7) + "',
    "); x = (1",
    "{6 * 7}",
    "\\x41",
    "\\N{DASH}",
]


def test_strings_come_out_as_they_went_in(run):
    for text in AWKWARD:
        literal = json.dumps(text)
        script = f"""table t {{ {literal}: {literal} }} param table p {{ {literal}: 1 }}
            {literal} A[:S == {literal} && :S in [{literal}]] {{
                :LITERAL = {literal}; :LOOKED_UP = t[:S]; :COPIED = :S; :JOINED = "" + :S;
                :FORMATTED = format("%s", :S);
                switch (:S) {{ case {literal}: if (p[:S]) :CASE = :S; }}
            }}"""
        root = run(script, on=etree.tostring(etree.Element("A", S=text))).root
        assert root.values() == [text] * 7


@pytest.mark.parametrize(
    "name",
    [
        "None",
        "lambda",
        "import",
        "class",
        "def",
        "__import__",
        "__builtins__",
        "type",
        "len",
        "str",
        "tree",
        "meter",
        "parent",
        "firing",
        "depth",
        "t",
        "attributes",
        "parameters",
        "variable_1",
        "shared_1",
        "builtin_sqrt",
        "ﬁ",
        "a.b",
    ],
)
def test_pythons_names_and_the_compilers_own_are_ordinary_names(run, name):
    script = f"""
        float {name}(float {name}) {{ return {name} + 1; }}
        pass {name} {{ A {{ float {name} = 2, fi = 5; :X = {name}({name}) * fi; }} }}"""
    if name != "ﬁ":  # Python would take it for "fi"; XML 1.0 allows it in names only lately.
        script += f"pass last {{ A {{ :{name} = count(children(., '{name}')); }} }}"
    assert run(script, on="<A/>").root.get("X") == "15"


def test_pythons_keywords_are_ordinary_attribute_names(run):
    script = "A { " + "".join(f":{name} = 1;" for name in keyword.kwlist) + " }"
    assert run(script, on="<A/>").root.keys() == sorted(keyword.kwlist)


@pytest.mark.parametrize("name", ["eval", "exec", "open", "__import__", "getattr", "_made", "item"])
def test_pythons_functions_are_unknown(error, name):
    assert f"unknown function '{name}'" in error(f'A {{ :X = {name}("1"); }}')


@pytest.mark.parametrize("name", ["a'b", 'a"]', "a)", "{urn:x}a", "xmlns", "a|b", "1a"])
@pytest.mark.parametrize(
    "form",
    [
        ":`{}` = 1;",
        ":X = `{}`:N;",
        "set_attribute(., :S, 1);",
        ":X = count(children(., :S));",
        ":X = linked(., :S) == nil;",
        "add_child(., :S);",
    ],
)
def test_a_name_that_xml_forbids_is_refused(error, name, form):
    document = etree.tostring(etree.Element("A", S=name))
    message = error(f"pass p in order {{ A {{ {form.format(name)} }} }}", on=document)
    assert "name" in message or "called" in message


@pytest.mark.parametrize(
    "call",
    ["doc", "doc-available", "unparsed-text", "unparsed-text-lines", "json-doc", "collection"],
)
def test_xpath_reads_no_file(error, call):
    Path("own.xml").write_text("<OWN/>")
    assert call in error(f"""A {{ :X = xpath("{call}('own.xml')"); }}""").split("\n")[0]


def test_xpath_takes_no_text_from_the_document(error):
    assert "written in full" in error("A { :X = xpath(:S); }")
