#pragma once

#include <string>
#include <vector>

#include "support/source.hpp"

namespace parsegen {

struct Field {
  /// Trimmed, with look-alikes replaced.
  std::string text;
  Span place;
};

using Records = std::vector<std::vector<Field>>;

/// RFC 4180 with any delimiter. Characters in `kept` are not taken for look-alikes. A quote that
/// does not enclose its whole field is an ordinary character, as someone typing a terminal would
/// mean it.
[[nodiscard]] Records read_csv(std::string_view text, char delimiter, std::string_view kept);

}  // namespace parsegen
