# Two runs of `c`, each ended by `d`: 10 LR(1) states that merge into 7.
S -> C C
C -> c C | d
