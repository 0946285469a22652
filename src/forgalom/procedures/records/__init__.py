"""What is written down or sent besides the movements of trains."""
