#pragma once

#include "formats/document.hpp"
#include "formats/output.hpp"
#include "formats/style.hpp"

namespace parsegen {

/// Aligns a table by display width. To fit the style's width, records wrap their cells, and a grid
/// comes in bands of columns or, if those would be many, as a list of its filled cells.
void write_text_table(const Table& table, const Style& style, Output& output);

/// The text broken at spaces into lines of at most `width` columns; one line if `width` is 0.
[[nodiscard]] std::vector<std::string_view> wrapped(std::string_view text, std::size_t width);

}  // namespace parsegen
