"""A railway traffic controller's desk. The public interface is listed in docs/interface.md; the modules are internal."""
