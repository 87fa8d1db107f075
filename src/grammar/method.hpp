#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "parsegen/method.hpp"

namespace parsegen {

/// The methods of one family share their kind of table, their driver and their views.
enum class Family { ll, lr, operator_precedence, backtracking, earley };

/// Which item sets an LR method tells apart.
enum class LrStates { by_core, by_action, by_lookahead };

/// The tokens on which an LR method reduces.
enum class LrLookaheads { every_token, follow, from_items };

/// All that tells one LR method from another.
struct LrRecipe {
  LrStates states = LrStates::by_core;
  LrLookaheads lookaheads = LrLookaheads::every_token;
  /// A method takes every grammar that one of less or equal power takes.
  int power = 0;
};

/// What a method is, and what it can do. Nothing else may rest on the order of `Method`.
struct MethodTraits {
  Method method;
  /// As in flags, `%method` and JSON: "slr".
  std::string_view key;
  /// As in prose: "SLR(1)".
  std::string_view title;
  Family family;
  LrRecipe lr;
  /// What a parse does in a conflicted cell, to follow "the parse". Empty without a table.
  std::string_view in_conflict;
  bool has_table = false;
  bool is_bottom_up = false;
  /// Whether panic mode and phrase repair can steer its driver.
  bool recovers_locally = false;
  bool has_generator = false;
  /// Whether `classify` and the report cover it without being asked.
  bool is_surveyed = false;
};

inline constexpr Method default_method = Method::lalr;

[[nodiscard]] const MethodTraits& traits_of(Method method);
[[nodiscard]] std::optional<Method> method_named(std::string_view key);

/// These lists are in the order of the help.
[[nodiscard]] std::vector<Method> all_methods();
/// For example `methods_that(&MethodTraits::has_generator)`.
[[nodiscard]] std::vector<Method> methods_that(bool MethodTraits::*ability);
[[nodiscard]] std::vector<Method> methods_of(Family family);

[[nodiscard]] inline std::vector<Method> table_methods() {
  return methods_that(&MethodTraits::has_table);
}

[[nodiscard]] inline std::string_view key_of(Method method) {
  return traits_of(method).key;
}

[[nodiscard]] inline std::string_view title_of(Method method) {
  return traits_of(method).title;
}

[[nodiscard]] inline Family family_of(Method method) {
  return traits_of(method).family;
}

[[nodiscard]] inline bool is_lr(Method method) {
  return family_of(method) == Family::lr;
}

/// Whether its items carry lookaheads of their own.
[[nodiscard]] inline bool has_item_lookaheads(Method method) {
  return is_lr(method) && traits_of(method).lr.lookaheads == LrLookaheads::from_items;
}

}  // namespace parsegen
