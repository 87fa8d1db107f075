#pragma once

#include <string_view>

namespace parsegen {

/// What a diagnostic's code means, in words that suit every case of it.
struct CodeDescription {
  std::string_view code;
  std::string_view summary;
  std::string_view meaning;
  std::string_view advice;
};

/// Every code that `check` can report has one. Null for any other.
[[nodiscard]] const CodeDescription* description_of(std::string_view code);

}  // namespace parsegen
