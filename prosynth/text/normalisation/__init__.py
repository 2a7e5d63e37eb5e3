"""From written text to the words that a reader would say."""
