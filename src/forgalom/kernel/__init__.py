"""The pure machinery of a desk: state, commands, events, rules. It knows no rule itself."""
