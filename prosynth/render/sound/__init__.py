"""The WAV output, for every voice: speech, with recordings laid in and behind it."""
