"""From the text of scripts to their syntax trees."""
