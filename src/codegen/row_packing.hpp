#pragma once

#include "support/jagged.hpp"

namespace parsegen::codegen {

/// A start for each row, all different, such that no two rows' columns meet when laid over each
/// other (Tarjan and Yao 1979: first fit, fullest rows first). Start 0 is kept for empty rows.
[[nodiscard]] std::vector<std::uint32_t> pack_rows(
    const Jagged<std::uint32_t, std::uint32_t>& columns);

}  // namespace parsegen::codegen
