"""The checks of operators and master symmetries, and the algebra of operators that they share."""
