"""`python -m prosynth`."""

from prosynth.cli.main import main

if __name__ == "__main__":
    main()
