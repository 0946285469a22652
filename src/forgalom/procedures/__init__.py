"""What people must do on any line: a folder for each duty, with its commands, events, state and rules."""
