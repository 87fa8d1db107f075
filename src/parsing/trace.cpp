#include "parsing/trace.hpp"

namespace parsegen {

std::string_view name_of(StepKind kind) {
  constexpr std::string_view names[] = {"shift", "reduce", "expand",  "match", "backtrack", "skip",
                                        "pop",   "insert", "replace", "error", "accept"};
  return names[static_cast<int>(kind)];
}

Body Trace::stack(EntryId top) const {
  Body symbols(entries[top].depth);
  for (auto symbol = symbols.rbegin(); symbol != symbols.rend(); ++symbol) {
    *symbol = entries[top].symbol;
    top = entries[top].below;
  }
  return symbols;
}

}  // namespace parsegen
