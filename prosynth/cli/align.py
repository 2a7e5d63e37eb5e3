"""`prosynth align`"""

import os
from pathlib import Path

import click

from prosynth.cli.options import jobs_option, output_option, scheduler_option
from prosynth.corpus.alignment import align, align_folder
from prosynth.corpus.importing.sources import TEXT_SUFFIXES
from prosynth.support.decoding import STANDARD_INPUT, read_text
from prosynth.support.output import writing
from prosynth.support.parallel import Workers


@click.command("align")
@click.argument("audio")
@click.argument("text")
@output_option("The TextGrid, or the folder for several.  [default: standard output]")
@click.option("--force", is_flag=True, help="Align even a text that does not seem to match.")
@jobs_option
@scheduler_option
def command(
    audio: str, text: str, output: str | None, force: bool, jobs: int | None, scheduler: str | None
) -> None:
    """Align a recording with its text, giving a TextGrid that `import` reads.

    TEXT is the words themselves, or a file of them. If AUDIO is a folder, TEXT is a table of
    file stems and texts, or a folder of .txt or .lab files.
    """
    if not Path(audio).is_dir():
        grid = align(audio, read_text(text) if _names_a_file(text) else text, force=force)
        with writing(output) as stream:
            stream.write(grid.encode())
    elif output is None:
        raise click.UsageError("a folder of recordings needs -o FOLDER")
    else:
        aligned, skipped = align_folder(audio, text, output, force, Workers(jobs, scheduler))
        click.echo(f"aligned {aligned:,}; skipped {skipped:,}", err=True)


def _names_a_file(text: str) -> bool:
    # Unlike Path's, this isfile takes a text of any length.
    is_file = os.path.isfile(text)  # noqa: PTH113
    return is_file or text == STANDARD_INPUT or text.lower().endswith(TEXT_SUFFIXES)
