"""`python -m optimcompat.tools` is the `optimcompat` command."""

from optimcompat.tools.cli import main

raise SystemExit(main())
