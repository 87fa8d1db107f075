# Sums and assignments, one to a line. After an error it goes on at the next line.
%token number /[0-9]+(\.[0-9]+)?/
%token name /[a-z_][a-z0-9_]*/
%token error
%skip /[ \t\r]+/
%left + -
%left * /
%precedence NEGATION
%right ^

lines -> lines line '\n' | lines error '\n' | ε
line  -> expr                   %as print
       | name '=' expr          %as assign
       | ε
expr  -> expr + expr            %as add
       | expr - expr            %as subtract
       | expr * expr            %as multiply
       | expr '/' expr          %as divide
       | expr ^ expr            %as power
       | - expr %prec NEGATION  %as negate
       | number                 %as number
       | name                   %as variable
       | ( expr )
