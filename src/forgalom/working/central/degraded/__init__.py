"""What people must do when the equipment of a centrally controlled line fails."""
