"""What people must do: one module per procedure, with its commands, events, state and rules."""
