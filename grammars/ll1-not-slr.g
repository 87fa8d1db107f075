# LL(1), but not SLR(1): both empty rules have the same FOLLOW set.
S -> A a A b | B b B a
A -> ε
B -> ε
