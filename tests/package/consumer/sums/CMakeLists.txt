# The target is another folder's, and both paths are relative to this one.
parsegen_generate(consumer sums.g OPTIONS --baseline known.json)
