"""Rule sets at work on documents."""
