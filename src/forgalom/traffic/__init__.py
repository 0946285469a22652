"""Runs, where their vehicles may be, where they may go, and the commands that every working shares."""
