"""From the paths of scripts to compiled code."""

import marshal
import warnings
from collections.abc import Mapping, Sequence
from pathlib import Path

from prosynth.proxml.checking.checker import TOO_INTRICATE, Checked
from prosynth.proxml.checking.typed import Role
from prosynth.proxml.compiled import GENERATED_FILE, Compiled, Dependencies, Mode
from prosynth.proxml.compiling.counted import CountedModuleCompiler
from prosynth.proxml.compiling.module import ModuleCompiler
from prosynth.proxml.compiling.traced import TracedModuleCompiler
from prosynth.proxml.compiling.writer import Writer
from prosynth.proxml.limits import Limits
from prosynth.proxml.parsing.scripts import Scripts
from prosynth.proxml.source import ScriptError
from prosynth.proxml.vocabulary import Vocabulary
from prosynth.proxml.warning.review import review

_COMPILERS = {
    Mode.PLAIN: ModuleCompiler,
    Mode.COUNTED: CountedModuleCompiler,
    Mode.TRACED: TracedModuleCompiler,
}


def compile_scripts(
    paths: Sequence[Path],
    search: Sequence[Path],
    limits: Limits,
    links: Mapping[str, str],
    vocabulary: Vocabulary | None,
    mode: Mode,
) -> tuple[Compiled, Dependencies]:
    scripts = Scripts(paths, search, limits)
    folders = [folder.resolve() for folder in search]
    sources = list(scripts.sources.values())
    shipped = {each for each in sources if any(map(each.path.is_relative_to, folders))}
    checked = Checked(scripts, links, shipped, limits)
    suits_vocabulary = review(checked, vocabulary)
    module = _COMPILERS[mode](checked)
    passes = module.write()
    selectors = [each.declaration for each in checked.having(Role.SELECTOR)]
    compiled = Compiled(
        code=_python_code(module.writer),
        line_sites=module.writer.line_sites,
        sites=module.writer.sites,
        passes=passes,
        branches=module.branches,
        parameters=checked.parameters,
        decimals=checked.decimals,
        selector_reads=frozenset(each.name for each in checked.effects.through(selectors).reads),
        independent=_is_independent(checked),
        warnings=checked.findings.warnings,
        suits_vocabulary=suits_vocabulary,
        sources=sources,
        includes=scripts.includes,
    )
    return compiled, scripts.dependencies


def _is_independent(checked: Checked) -> bool:
    changes = checked.effects.through(checked.rules).changes
    return not any(each.outlives_unit for each in changes) and not any(
        rule.moment for rule in checked.rules
    )


def _python_code(writer: Writer) -> bytes:
    """Python has limits of its own, such as 20 loops inside one another."""
    try:
        with warnings.catch_warnings(action="ignore", category=SyntaxWarning):
            return marshal.dumps(compile("\n".join(writer.lines), GENERATED_FILE, "exec"))
    except SyntaxError as error:
        if not error.msg.startswith("too many"):
            raise
        span = writer.sites[writer.line_sites[(error.lineno or 1) - 1]]
    except (RecursionError, MemoryError):
        span = max(writer.sites, key=lambda each: each.end - each.start)
    raise ScriptError(TOO_INTRICATE, span)
