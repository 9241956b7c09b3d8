"""One module for each subcommand, with `configure(parser)` and `execute(arguments) -> exit status`."""
