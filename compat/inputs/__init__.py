"""From arguments as people have them to the canonical problem."""
