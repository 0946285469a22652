"""Who may work the desk: duty, exams, standing orders and inspections."""
