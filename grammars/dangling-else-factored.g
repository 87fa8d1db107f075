# The dangling else, left-factored: a FIRST/FOLLOW conflict remains.
S  -> i E t S S' | a
S' -> e S | ε
E  -> b
