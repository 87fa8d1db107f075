#pragma once

#include <optional>

#include "parsing/result.hpp"
#include "render/document.hpp"
#include "render/json_writer.hpp"
#include "support/diagnostics.hpp"

namespace parsegen {

/// Which parts of a parse to show besides its verdict.
struct ParseParts {
  bool trace = false;
  bool tree = false;
  bool derivation = false;
  bool handles = false;

  [[nodiscard]] bool any() const { return trace || tree || derivation || handles; }
};

/// A parse, ready to show. Whatever exceeds a limit does so before anything is written.
class ParseView {
 public:
  ParseView(const Grammar& grammar, const ParseResult& result, const TokenCursor& input,
            ParseParts parts, const Limits& limits);

  void show(Document& document) const;
  void write(JsonWriter& json) const;

 private:
  [[nodiscard]] Direction direction() const {
    return result_.is_bottom_up() ? Direction::rightmost : Direction::leftmost;
  }
  void write_forms(JsonWriter& json) const;

  const Grammar& grammar_;
  const ParseResult& result_;
  const TokenCursor& input_;
  ParseParts parts_;
  const Limits& limits_;
  Tree tree_;
  std::vector<Form> forms_;
  std::vector<Form> handle_forms_;
};

/// "accepted", or "rejected" with the first error.
[[nodiscard]] std::string verdict_text(const Grammar& grammar, const ParseResult& result);
/// Its place is in `error.place.source`.
[[nodiscard]] Diagnostic diagnostic_of(const Grammar& grammar, const ParseError& error);

}  // namespace parsegen
