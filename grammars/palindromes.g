# Even palindromes: unambiguous, yet no deterministic method fits.
S -> a S a | b S b | ε
