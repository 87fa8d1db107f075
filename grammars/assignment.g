# Assignments through pointers: LALR(1), but not SLR(1).
S -> L = R | R
L -> * R | id
R -> L
