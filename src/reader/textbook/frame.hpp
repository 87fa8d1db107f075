#pragma once

#include "reader/textbook/attempt.hpp"
#include "reader/textbook/frame_entry.hpp"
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
  [[nodiscard]] bool may_declare(Tokens line, const FrameEntry& entry,
                                 const std::vector<FrameEntry>& above) const;
  /// Returns for each line whether it was understood.
  std::vector<bool> adopt(std::vector<FrameEntry> entries, std::size_t lines, bool is_header);

  const Survey& survey_;
  DeclaredSets sets_;
};

}  // namespace parsegen::textbook
