"""Getting a train out of trouble, on any line: turning it back, and sending it help."""
