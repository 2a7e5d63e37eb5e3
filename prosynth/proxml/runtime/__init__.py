"""What compiled scripts call. Nothing here imports the parser or the compiler."""
