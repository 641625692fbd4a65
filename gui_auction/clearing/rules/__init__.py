"""The Code's rules, with no solver: prices, types, objectives and the audit."""
