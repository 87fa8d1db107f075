#pragma once

#include <string_view>
#include <vector>

#include "support/source.hpp"

namespace parsegen::yacc {

/// Skips code in C, C++, Java or D, looking into neither literals nor comments.
struct CodeSkipper {
  std::string_view text;
  bool is_d = false;
  /// What follows each `$` in the code skipped, such as "$", "2" or "name".
  std::vector<std::string_view> references;

  /// From a `{`, or from the `%{` of a prologue, to just after its closer. Throws if there is none.
  std::size_t skip_block(std::size_t open);
  /// Past the comment that starts here, if one does. Throws if it is never closed.
  [[nodiscard]] std::size_t skip_comment(std::size_t at, bool continues_lines) const;

 private:
  [[nodiscard]] std::size_t skip_nested_comment(std::size_t at) const;
  [[nodiscard]] std::size_t skip_quoted(std::size_t at) const;
  [[nodiscard]] std::size_t skip_word(std::size_t at) const;
  std::size_t skip_reference(std::size_t at);
  std::size_t skip_mark(std::size_t at, std::size_t& depth) const;
  [[nodiscard]] std::size_t after(std::string_view closer, std::size_t from,
                                  std::size_t otherwise) const;
  [[nodiscard]] bool has(std::size_t at, std::string_view piece) const {
    return text.substr(at).starts_with(piece);
  }
};

}  // namespace parsegen::yacc
