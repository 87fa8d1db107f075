#pragma once

#include <functional>
#include <optional>

#include "formats/picture.hpp"
#include "lexer/token_cursor.hpp"
#include "support/limits.hpp"

namespace parsegen {

struct ReportOptions {
  std::string title;
  /// Its table comes first, and parses the input.
  Method method = default_method;
  /// A whole text, or null.
  TokenCursor* input = nullptr;
  /// Turns a picture into SVG, if it can.
  std::function<std::optional<std::string>(const Picture&)> lay_out;
  Limits limits;
};

/// One HTML page that needs nothing else. It leaves out what is too large to read, and says so.
[[nodiscard]] std::string report_page(const Grammar& grammar, const ReportOptions& options);

}  // namespace parsegen
