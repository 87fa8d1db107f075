#include "tables/any_table.hpp"

#include "support/text.hpp"

namespace parsegen {

std::optional<AnyTable> build_table(const Grammar& grammar, Method method, const Limits& limits,
                                    Diagnostics& diagnostics) {
  switch (family_of(method)) {
    case Family::ll: return ll_table(grammar);
    case Family::lr: return lr_table(grammar, method, limits);
    case Family::operator_precedence:
      if (!require_operator_grammar(grammar, diagnostics)) return std::nullopt;
      return OpTable(grammar);
    case Family::backtracking:
    case Family::earley: break;
  }
  fail("usage", {}, formatted("{} has no table to check", title_of(method)));
}

}  // namespace parsegen
