# The dangling else: one shift/reduce conflict, and shifting picks the nearest `if`.
stmt -> if expr then stmt
      | if expr then stmt else stmt
      | other
