"""What a run shows and returns: tables, messages, plots and output functions, all from one iteration record."""
