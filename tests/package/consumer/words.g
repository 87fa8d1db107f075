greeting -> hello
