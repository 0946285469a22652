"""Looking ahead: what each train needs next, and which moves would lock the line."""
