# Ambiguous expressions with a unary minus, whose LR conflicts precedence settles.
%token id
%left + -
%left * /
%right UMINUS
E -> E + E | E - E | E * E | E / E
   | - E %prec UMINUS
   | ( E ) | id
