#pragma once

#include <array>
#include <optional>
#include <string_view>

#include "parsegen/method.hpp"

namespace parsegen {

/// The methods that have a table.
inline constexpr std::array table_methods{Method::ll1,  Method::lr0, Method::slr, Method::lalr,
                                          Method::ielr, Method::lr1, Method::op};

[[nodiscard]] constexpr bool is_lr(Method method) {
  return method >= Method::lr0 && method <= Method::lr1;
}

/// As in flags, `%method` and JSON: "slr".
[[nodiscard]] std::string_view key_of(Method method);
/// As in prose: "SLR(1)".
[[nodiscard]] std::string_view title_of(Method method);
[[nodiscard]] std::optional<Method> method_named(std::string_view key);

}  // namespace parsegen
