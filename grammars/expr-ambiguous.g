# Ambiguous expressions: every method has conflicts.
%token id
E -> E + E | E * E | ( E ) | id
