#pragma once

#include <optional>
#include <set>
#include <string>

#include "check/signature.hpp"
#include "grammar/grammar.hpp"
#include "support/limits.hpp"

namespace parsegen {

struct GenerateOptions {
  /// LL(1) or an LR method.
  Method method = default_method;
  /// May be nested, as in "app::sql".
  std::string name_space = "parser";
  bool with_main = false;
  /// Tables even where direct code would compile quickly.
  bool uses_tables = false;
  /// Of calls, in recursive descent.
  std::size_t max_depth = 10'000;
  Limits limits;
  /// The conflicts to accept, in place of `%expect`.
  std::optional<std::set<Signature>> baseline;
};

/// The text of a C++17 header. Nothing if the method cannot take the grammar, or leaves conflicts
/// that the grammar does not expect; the diagnostics then say why.
[[nodiscard]] std::optional<std::string> generate_parser(const Grammar& grammar,
                                                         const GenerateOptions& options,
                                                         Diagnostics& diagnostics);

/// "json_parser" for "grammars/json.g".
[[nodiscard]] std::string namespace_for(std::string_view path);

}  // namespace parsegen
