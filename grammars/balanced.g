# Balanced brackets: the empty rule keeps it from being LR(0).
S -> ( S ) S | ε
