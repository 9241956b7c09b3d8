"""Recording a legacy run, and checking a port against the recording."""
