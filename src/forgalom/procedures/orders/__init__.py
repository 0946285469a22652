"""Written orders, from what a crew must be told to its read-back."""
