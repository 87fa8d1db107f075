# LR(1), but merging states for LALR(1) makes reduce/reduce conflicts.
S -> a A d | b B d | a B e | b A e
A -> c
B -> c
