"""Users' own methods: reading their formulas, and working them as terms."""
