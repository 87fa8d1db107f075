# Nested brackets: LR(0) and LL(1).
A -> ( A ) | a
