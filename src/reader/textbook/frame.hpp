#pragma once

#include "reader/textbook/attempt.hpp"
#include "reader/textbook/directives.hpp"
#include "reader/textbook/labels.hpp"
#include "reader/textbook/layout.hpp"

namespace parsegen::textbook {

/// Reads the lines around the rules that declare the symbols and the start: `G = (N, T, P, S)`,
/// `G[E]:`, `N = {...}`, `start: E`, or bare lists. A line is known by its label, or else by how
/// its members occur in the rules.
class Frame {
 public:
  explicit Frame(const Survey& survey) : survey_(survey) {}

  /// Removes the lines above the rules that it understands. Others are left, as a title.
  void take_header(std::vector<Line>& lines);
  /// The same for the lines between and after the rules, and for rules that define a declared
  /// terminal. Notes what it skips without understanding.
  void take_asides(Layout& layout, Attempt& attempt);

  [[nodiscard]] DeclaredSets sets() && { return std::move(sets_); }

 private:
  /// A label with its list, on one or more lines.
  struct Entry {
    std::size_t first_line;
    std::size_t end_line;
    Label label;
    std::vector<Token> list;
    /// Whether it could as well be a rule.
    bool is_rule_like = false;
    /// Whether it shows what it is without the help of the other entries.
    bool is_explicit = false;
    DeclaredSets sets;
    Part part = Part::unknown;
  };

  [[nodiscard]] bool lacks_only_colon(Tokens line) const;
  [[nodiscard]] Entry entry_at(std::span<const Line> lines, std::size_t at) const;
  [[nodiscard]] bool may_declare(Tokens line, const Entry& entry,
                                 const std::vector<Entry>& above) const;
  void interpret(Tokens line, Entry& entry) const;
  [[nodiscard]] bool read_tuple(Tokens list, Entry& entry) const;
  Part read_list(Tokens list, Label label, DeclaredSets& sets) const;
  [[nodiscard]] std::vector<Token> parted_members(Tokens list) const;
  [[nodiscard]] std::optional<Token> head_token(const Token& name) const;
  /// Returns for each line whether it was understood.
  std::vector<bool> adopt(std::vector<Entry> entries, std::size_t lines, bool is_header);

  const Survey& survey_;
  DeclaredSets sets_;
};

}  // namespace parsegen::textbook
