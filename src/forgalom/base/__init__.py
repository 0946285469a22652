"""What every layer needs: text in two languages, errors, time, names and file reading."""
