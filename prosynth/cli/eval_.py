"""`prosynth eval`"""

import click

from prosynth.cli.comparing import comparison_options
from prosynth.cli.options import jobs_option, scheduler_option
from prosynth.cli.selecting import selection_options
from prosynth.cli.tabulating import table_format, table_options
from prosynth.corpus.evaluation.cases import Measure
from prosynth.corpus.evaluation.report import write_report
from prosynth.corpus.evaluation.scoring import score_corpus
from prosynth.corpus.selection import Selection
from prosynth.interpret.rules import Rules
from prosynth.support.output import writing
from prosynth.support.parallel import Workers


@click.command("eval")
@click.argument("corpus", default="-")
@comparison_options
@click.option(
    "--predict", default="MS", show_default=True, metavar="ATTRIBUTE", help="What to score."
)
@click.option("--observed", metavar="ATTRIBUTE", help="[default: OBS_ before that of --predict]")
@click.option("--semitones/--no-semitones", default=None, help="[default: semitones for F0]")
@click.option(
    "--biases",
    type=click.IntRange(0),
    default=10,
    show_default=True,
    metavar="N",
    help="How many of the most biased contexts to list.",
)
@click.option("--plot", metavar="FILE", help="Draw the results to a .png, .svg or .pdf file.")
@table_options
@selection_options
@jobs_option
@scheduler_option
def command(
    corpus: str,
    rule_sets: list[Rules],
    predict: str,
    observed: str | None,
    semitones: bool | None,
    biases: int,
    plot: str | None,
    by: tuple[str, ...],
    form: str | None,
    output: str | None,
    only: tuple[str, ...],
    skip: tuple[str, ...],
    jobs: int | None,
    scheduler: str | None,
) -> None:
    """Score what rules predict against what was measured.

    \b
    Two rule sets, by stress, on the corpus that comes with prosynth:
      prosynth eval -r york --compare klatt phrases --by stress
    """
    form = table_format(form, output)
    if plot is not None:
        from prosynth.corpus.evaluation import plots

        plot_format = plots.plot_format(plot)
    measure = Measure.of(predict, observed, semitones)
    selection, workers = Selection(only, skip), Workers(jobs, scheduler)
    with writing(output) as stream:
        evaluation = score_corpus(corpus, rule_sets, measure, by, biases, selection, workers)
        if plot is not None:
            with writing(plot) as image:
                image.write(plots.plot(evaluation, plot_format))
        write_report(evaluation, stream, form)
