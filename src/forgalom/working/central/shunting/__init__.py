"""Shunting and loading on a centrally controlled line."""
