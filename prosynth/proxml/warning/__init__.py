"""What is legal in a script, but is probably not what its writer meant."""
