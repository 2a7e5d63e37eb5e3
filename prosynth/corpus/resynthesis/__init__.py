"""New timing and pitch for a real recording, by PSOLA."""
