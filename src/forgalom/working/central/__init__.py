"""What people must do on a centrally controlled line."""
