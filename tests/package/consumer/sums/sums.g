sum -> sum + sum | n
