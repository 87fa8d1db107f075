#pragma once

#include <bitset>
#include <string>
#include <unordered_set>

#include "reader/textbook/rule_start.hpp"

namespace parsegen::textbook {

/// A first look at a file's lines, by which its rules can be told from the text around them.
class Survey {
 public:
  explicit Survey(const std::vector<Line>& lines);

  /// Whether the rules use a strong arrow. Lines with `=` or `:` are then probably not rules.
  [[nodiscard]] bool has_strong_arrows() const { return has_strong_arrows_; }
  /// Whether most rules end with `;` or `.`, so that a line break means nothing.
  [[nodiscard]] bool has_terminators() const { return has_terminators_; }
  [[nodiscard]] bool has_compact_heads() const { return has_compact_heads_; }
  [[nodiscard]] std::size_t head_count() const { return heads_.size(); }

  /// The head of a line that has one, and the kind of arrow that the rules have.
  [[nodiscard]] std::optional<Token> head_of(Tokens line) const;
  /// The head that a list means by this name, which may lack its angle brackets. Empty if none.
  [[nodiscard]] std::string head_called(const std::string& name) const;
  [[nodiscard]] bool is_head(const std::string& name) const { return !head_called(name).empty(); }
  /// Whether some head has its capitals where this name does.
  [[nodiscard]] bool is_cased_like_head(std::string_view name) const;
  /// Whether some body has the name, maybe as one character of a compact word.
  [[nodiscard]] bool is_used(const std::string& name) const;

 private:
  void note_further_heads(Tokens body);
  void note_uses(Tokens body);

  bool has_strong_arrows_ = false;
  bool has_terminators_ = false;
  bool has_compact_heads_ = true;
  std::string weak_arrow_;
  std::bitset<4> head_casings_;
  std::unordered_set<std::string> heads_;
  std::unordered_set<std::string> used_;
};

}  // namespace parsegen::textbook
