"""What the SSML and Baratinoo readers share: values, voices, recordings and events."""
