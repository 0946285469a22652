"""A folder for each kind of working: how authority is given there, and how the desk learns where trains are."""
