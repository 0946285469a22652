"""A railway traffic controller's desk. docs/interface.md lists what is public; the modules are internal."""
