#pragma once

#include <optional>
#include <variant>

#include "tables/ll_table.hpp"
#include "tables/lr_table.hpp"
#include "tables/op_table.hpp"

namespace parsegen {

/// The table of any method that has one. Its users visit it with an overload for each kind, so the
/// compiler names every place that a new kind has to reach.
using AnyTable = std::variant<LlTable, LrTable, OpTable>;

/// Nothing if the method cannot take the grammar, which is then reported as an error.
[[nodiscard]] std::optional<AnyTable> build_table(const Grammar& grammar, Method method,
                                                  const Limits& limits, Diagnostics& diagnostics);

}  // namespace parsegen
