#include "grammar/method.hpp"

#include <algorithm>

#include "support/assert.hpp"

namespace parsegen {
namespace {

constexpr MethodTraits lr_method(Method method, std::string_view key, std::string_view title,
                                 LrRecipe recipe, bool is_surveyed = true) {
  return {.method = method,
          .key = key,
          .title = title,
          .family = Family::lr,
          .lr = recipe,
          .in_conflict = "takes the first action",
          .has_table = true,
          .is_bottom_up = true,
          .recovers_locally = true,
          .has_generator = true,
          .is_surveyed = is_surveyed};
}

constexpr MethodTraits method_rows[] = {
    {.method = Method::ll1,
     .key = "ll1",
     .title = "LL(1)",
     .family = Family::ll,
     .in_conflict = "takes the first rule that consumes the token",
     .has_table = true,
     .recovers_locally = true,
     .has_generator = true,
     .is_surveyed = true},
    lr_method(Method::lr0, "lr0", "LR(0)", {LrStates::by_core, LrLookaheads::every_token, 1}),
    lr_method(Method::slr, "slr", "SLR(1)", {LrStates::by_core, LrLookaheads::follow, 2}),
    lr_method(Method::lalr, "lalr", "LALR(1)", {LrStates::by_core, LrLookaheads::from_items, 3}),
    // It fits just when LR(1) does, so a survey has no need of it.
    lr_method(Method::ielr, "ielr", "IELR(1)", {LrStates::by_action, LrLookaheads::from_items, 4},
              /*is_surveyed=*/false),
    lr_method(Method::lr1, "lr1", "LR(1)", {LrStates::by_lookahead, LrLookaheads::from_items, 4}),
    {.method = Method::op,
     .key = "op",
     .title = "operator precedence",
     .family = Family::operator_precedence,
     .in_conflict = "shifts",
     .has_table = true,
     .is_bottom_up = true,
     .is_surveyed = true},
    {.method = Method::backtrack,
     .key = "backtrack",
     .title = "backtracking",
     .family = Family::backtracking},
    {.method = Method::earley, .key = "earley", .title = "Earley", .family = Family::earley},
};

template <class Wanted>
std::vector<Method> methods_where(Wanted is_wanted) {
  std::vector<Method> methods;
  for (const MethodTraits& row : method_rows) {
    if (is_wanted(row)) methods.push_back(row.method);
  }
  return methods;
}

}  // namespace

const MethodTraits& traits_of(Method method) {
  const auto* row = std::find_if(std::begin(method_rows), std::end(method_rows),
                                 [&](const MethodTraits& one) { return one.method == method; });
  PARSEGEN_ASSERT(row != std::end(method_rows));
  return *row;
}

std::optional<Method> method_named(std::string_view key) {
  for (const MethodTraits& row : method_rows) {
    if (row.key == key) return row.method;
  }
  return std::nullopt;
}

std::vector<Method> all_methods() {
  return methods_where([](const MethodTraits&) { return true; });
}

std::vector<Method> methods_that(bool MethodTraits::*ability) {
  return methods_where([&](const MethodTraits& row) { return row.*ability; });
}

std::vector<Method> methods_of(Family family) {
  return methods_where([&](const MethodTraits& row) { return row.family == family; });
}

}  // namespace parsegen
