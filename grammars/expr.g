# The classic expression grammar: left-recursive, SLR(1), but neither LL(1) nor LR(0).
%token id
E -> E + T | T
T -> T * F | F
F -> ( E ) | id
