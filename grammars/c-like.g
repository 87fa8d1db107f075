# A language with C's functions, statements and operator levels, but no typedef or preprocessor.
%token name      /[A-Za-z_][A-Za-z0-9_]*/
%token integer   /[0-9]+|0[xX][0-9a-fA-F]+/
%token real      /[0-9]+\.[0-9]+([eE][+-]?[0-9]+)?/
%token string    /"([^"\\\n]|\\.)*"/
%token character /'([^'\\\n]|\\.)'/
%skip /[ \t\r\n]+/
%skip /\/\/[^\n]*/
%skip /\/\*([^*]|\*+[^*\/])*\*+\//
# The dangling else, which goes with the nearest `if`.
%expect 1

program      -> program definition | ε
definition   -> type declarator '(' parameters ')' block
              | type declarator '(' parameters ')' ';'
              | 'struct' name '{' fields '}' ';'
              | declaration
type         -> 'void' | 'char' | 'int' | 'long' | 'double' | 'struct' name | 'const' type
declarator   -> '*' declarator | name | name '[' integer ']'
parameters   -> parameter_list | ε
parameter_list -> type declarator | parameter_list ',' type declarator
fields       -> fields type declarator ';' | ε
declaration  -> type variables ';'
variables    -> variable | variables ',' variable
variable     -> declarator | declarator '=' expression

block        -> '{' statements '}'
statements   -> statements statement | statements declaration | ε
statement    -> block
              | optional ';'
              | 'if' '(' expression ')' statement
              | 'if' '(' expression ')' statement 'else' statement
              | 'while' '(' expression ')' statement
              | 'do' statement 'while' '(' expression ')' ';'
              | 'for' '(' optional ';' optional ';' optional ')' statement
              | 'return' optional ';'
              | 'break' ';'
              | 'continue' ';'
optional     -> expression | ε

expression   -> conditional | unary assigns expression
assigns      -> '=' | '+=' | '-=' | '*=' | '/=' | '%=' | '&=' | '|=' | '^=' | '<<=' | '>>='
conditional  -> either | either '?' expression ':' conditional
either       -> both | either '||' both
both         -> bit_or | both '&&' bit_or
bit_or       -> bit_xor | bit_or '|' bit_xor
bit_xor      -> bit_and | bit_xor '^' bit_and
bit_and      -> equality | bit_and '&' equality
equality     -> comparison | equality '==' comparison | equality '!=' comparison
comparison   -> shifted | comparison '<' shifted | comparison '>' shifted
              | comparison '<=' shifted | comparison '>=' shifted
shifted      -> sum | shifted '<<' sum | shifted '>>' sum
sum          -> product | sum '+' product | sum '-' product
product      -> unary | product '*' unary | product '/' unary | product '%' unary
unary        -> postfix | prefix unary | '(' type ')' unary | 'sizeof' '(' type ')'
prefix       -> '-' | '!' | '~' | '*' | '&' | '++' | '--'
postfix      -> primary | postfix '[' expression ']' | postfix '(' ')' | postfix '(' arguments ')'
              | postfix '.' name | postfix '->' name | postfix '++' | postfix '--'
arguments    -> expression | arguments ',' expression
primary      -> name | integer | real | string | character | '(' expression ')'
