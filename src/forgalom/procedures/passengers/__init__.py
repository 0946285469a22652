"""What passengers are told: announcements, delays, notices, boards, and light on the platforms."""
