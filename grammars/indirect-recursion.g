# Left recursion that passes through two nonterminals.
S -> A a | b
A -> A c | S d | ε
