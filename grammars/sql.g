# A subset of SQL with upper-case keywords. After an error it goes on at the next statement.
%token name   /[A-Za-z_][A-Za-z0-9_]*|"[^"]+"/
%token number /[0-9]+(\.[0-9]+)?/
%token string /'([^']|'')*'/
%token error
%skip /[ \t\r\n]+|--[^\n]*/
%left OR
%left AND
%precedence NOT
%nonassoc '=' '<>' '<' '>' '<=' '>=' LIKE IN IS
%left '+' '-'
%left '*' '/'
%precedence NEGATION

script      -> script statement ';' | script error ';' | ε
statement   -> query
             | 'INSERT' 'INTO' name targets 'VALUES' rows
             | 'UPDATE' name 'SET' assignments filter
             | 'DELETE' 'FROM' name filter
             | 'CREATE' 'TABLE' name '(' definitions ')'
             | 'DROP' 'TABLE' name

query       -> 'SELECT' quantifier results 'FROM' sources filter grouping ordering cap
quantifier  -> 'DISTINCT' | ε
results     -> '*' | result_list
result_list -> expression alias | result_list ',' expression alias
alias       -> 'AS' name | ε
sources     -> source | sources ',' source | sources joining source 'ON' expression
source      -> name alias | '(' query ')' 'AS' name
joining     -> 'JOIN' | 'LEFT' 'JOIN'
filter      -> 'WHERE' expression | ε
grouping    -> 'GROUP' 'BY' expressions | 'GROUP' 'BY' expressions 'HAVING' expression | ε
ordering    -> 'ORDER' 'BY' keys | ε
keys        -> expression direction | keys ',' expression direction
direction   -> 'ASC' | 'DESC' | ε
cap         -> 'LIMIT' number | ε

targets     -> '(' name_list ')' | ε
name_list   -> name | name_list ',' name
rows        -> '(' expressions ')' | rows ',' '(' expressions ')'
assignments -> name '=' expression | assignments ',' name '=' expression
definitions -> name type constraint | definitions ',' name type constraint
type        -> name | name '(' number ')'
constraint  -> 'PRIMARY' 'KEY' | NOT 'NULL' | ε

expressions -> expression | expressions ',' expression
expression  -> expression OR expression | expression AND expression | NOT expression
             | expression '=' expression | expression '<>' expression
             | expression '<' expression | expression '>' expression
             | expression '<=' expression | expression '>=' expression
             | expression LIKE expression
             | expression IN '(' expressions ')' | expression IN '(' query ')'
             | expression IS 'NULL' | expression IS NOT 'NULL'
             | expression '+' expression | expression '-' expression
             | expression '*' expression | expression '/' expression
             | '-' expression %prec NEGATION
             | name | name '.' name | name '(' expressions ')' | name '(' '*' ')'
             | number | string | 'NULL' | '(' expression ')' | '(' query ')'
