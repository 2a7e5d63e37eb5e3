"""Saxon as a command: STYLESHEET IN.xml OUT.xml."""

import sys

from saxonche import PySaxonProcessor

stylesheet, source, output = sys.argv[1:]
with PySaxonProcessor(license=False) as processor:
    compiled = processor.new_xslt30_processor().compile_stylesheet(stylesheet_file=stylesheet)
    compiled.transform_to_file(source_file=source, output_file=output)
