"""The graph, the rules, and the replay of a schedule through them."""
