"""Where the points are: worked out from the rules, for any contest."""
