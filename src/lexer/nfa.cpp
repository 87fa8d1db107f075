#include "lexer/nfa.hpp"

#include "support/unicode.hpp"

namespace parsegen {
namespace {

/// A character after which the range must be cut, so that each byte of its UTF-8 form runs over a
/// range of its own; or the range's last character if that is so already.
char32_t utf8_cut(CharacterRange range) {
  for (const char32_t longest : {U'\x7F', U'\x7FF', U'\xFFFF'}) {
    if (range.first <= longest && longest < range.last) return longest;
  }
  for (char32_t tail = 0x3F; range.last > 0x7F && tail < range.last; tail = tail << 6 | 0x3F) {
    if ((range.first | tail) == (range.last | tail)) break;
    if ((range.first & tail) != 0) return range.first | tail;
    if ((range.last & tail) != tail) return (range.last & ~tail) - 1;
  }
  return range.last;
}

CharacterRange byte_range(char first, char last) {
  return {static_cast<unsigned char>(first), static_cast<unsigned char>(last)};
}

}  // namespace

void Nfa::connect(Node from, Node to, CharacterRange range) {
  if (unit_ == Unit::character) return moves.push_back({from, {range, to}});
  while (range.first <= range.last) {
    CharacterRange piece = range;
    while (utf8_cut(piece) != piece.last) piece.last = utf8_cut(piece);
    range.first = piece.last + 1;
    std::string low;
    std::string high;
    append_utf8(low, piece.first);
    append_utf8(high, piece.last);
    Node node = from;
    for (std::size_t i = 0; i < low.size(); ++i) {
      const Node next = i + 1 == low.size() ? to : size++;
      moves.push_back({std::exchange(node, next), {byte_range(low[i], high[i]), next}});
    }
  }
}

void Nfa::add(const Pattern& pattern) {
  using enum PatternOperation;
  struct Fragment {
    Node entry;
    Node exit;
  };
  std::vector<Fragment> operands;
  for (const PatternNode& node : pattern) {
    if (node.operation == sequence) {
      const Fragment second = operands.back();
      operands.pop_back();
      empty_moves.emplace_back(std::exchange(operands.back().exit, second.exit), second.entry);
      continue;
    }
    const Fragment whole{size, size + 1};
    size += 2;
    const int arity = node.operation == choice ? 2 : node.operation > choice ? 1 : 0;
    for (int i = 0; i < arity; ++i, operands.pop_back()) {
      empty_moves.emplace_back(whole.entry, operands.back().entry);
      empty_moves.emplace_back(operands.back().exit, whole.exit);
      if (node.operation == plus)
        empty_moves.emplace_back(operands.back().exit, operands.back().entry);
    }
    if (node.operation == empty || node.operation == optional)
      empty_moves.emplace_back(whole.entry, whole.exit);
    for (const CharacterRange range : node.characters) connect(whole.entry, whole.exit, range);
    operands.push_back(whole);
  }
  empty_moves.emplace_back(0, operands.back().entry);
  finals.push_back(operands.back().exit);
}

void Nfa::add_literal(std::string_view bytes) {
  Node node = 0;
  for (const char byte : bytes) {
    moves.push_back({node, {byte_range(byte, byte), size}});
    node = size++;
  }
  finals.push_back(node);
}

}  // namespace parsegen
