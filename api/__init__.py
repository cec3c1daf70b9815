"""The HTTP interface: OGC API - Processes, asynchronous only."""
