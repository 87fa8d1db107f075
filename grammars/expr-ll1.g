# The expression grammar without left recursion: LL(1).
%token id
E  -> T E'
E' -> + T E' | ε
T  -> F T'
T' -> * F T' | ε
F  -> ( E ) | id
