#pragma once

namespace parsegen {

/// A way to parse, named as on the command line. The last two have no table.
enum class Method { ll1, lr0, slr, lalr, ielr, lr1, op, backtrack, earley };

}  // namespace parsegen
