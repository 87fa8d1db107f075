#include "lexer/pattern.hpp"

#include <utility>

#include "lexer/pattern_characters.hpp"
#include "support/text.hpp"

namespace parsegen {
namespace {

class PatternReader {
 public:
  PatternReader(std::string_view text, std::size_t origin, const Limits& limits, bool has_epsilon)
      : cursor_{text, origin}, limits_(limits), has_epsilon_(has_epsilon) {}

  Pattern run() && {
    while (!cursor_.at_end()) read_next();
    if (groups_.size() > 1)
      cursor_.reject(groups_.back().opening, "this group has no `)`", "a bracket is `\\(`");
    end_alternative();
    return std::move(nodes_);
  }

 private:
  using enum PatternOperation;
  static constexpr std::uint64_t unbounded = UINT64_MAX;

  struct Group {
    std::size_t opening = 0;
    std::size_t first_node = 0;
    std::size_t items = 0;
    bool has_alternative = false;
  };

  void read_next() {
    const std::size_t begin = cursor_.at;
    if (cursor_.take("(?:") || cursor_.take("(")) {
      groups_.push_back({begin, nodes_.size()});
    } else if (cursor_.take("|")) {
      end_alternative();
    } else if (cursor_.take(")")) {
      if (groups_.size() == 1) cursor_.reject(begin, "this `)` closes nothing", "write `\\)`");
      end_alternative();
      const std::size_t first_node = groups_.back().first_node;
      groups_.pop_back();
      end_item(first_node);
    } else {
      reject_misplaced_mark();
      if (has_epsilon_ && cursor_.take("ε")) {
        add(empty);
      } else {
        nodes_.push_back({characters, read_characters(cursor_)});
      }
      end_item(nodes_.size() - 1);
    }
  }

  void reject_misplaced_mark() {
    const char mark = cursor_.text[cursor_.at];
    if (!contains(std::string_view("*+?{^$"), mark)) return;
    const bool looks_ahead = mark == '?' && cursor_.text.substr(0, cursor_.at).ends_with('(');
    cursor_.reject(cursor_.at++,
                   looks_ahead ? "patterns have no lookaround, flags or named groups"
                   : mark == '^' || mark == '$'
                       ? "patterns have no anchors: a match starts where the last token ended"
                       : formatted("this `{}` has nothing to repeat", mark),
                   formatted("the character itself is `\\{}`", mark));
  }

  void end_alternative() {
    Group& group = groups_.back();
    if (std::exchange(group.items, 0) == 0) add(empty);
    if (std::exchange(group.has_alternative, true)) add(choice);
  }

  void end_item(std::size_t first_node) {
    const std::size_t begin = cursor_.at;
    if (read_repetition(first_node) &&
        (cursor_.take("?") || cursor_.take("+") || cursor_.take("*")))
      cursor_.reject(begin,
                     "patterns have no lazy or possessive repetition: the longest match wins",
                     "say what may come before the end, as in `\"[^\"]*\"`");
    if (groups_.back().items++ > 0) add(sequence);
  }

  bool read_repetition(std::size_t first_node) {
    const std::size_t begin = cursor_.at;
    if (cursor_.take("*")) {
      add(plus);
      add(optional);
    } else if (cursor_.take("+")) {
      add(plus);
    } else if (cursor_.take("?")) {
      add(optional);
    } else if (cursor_.take("{")) {
      const auto least = read_number();
      const auto most = cursor_.take(",") ? read_number().value_or(unbounded) : least;
      if (!cursor_.take("}") || !least || least > most)
        cursor_.reject(begin, "bounds are written `{2}`, `{2,}` or `{2,5}`", "a brace is `\\{`");
      repeat(first_node, *least, *most);
    }
    return cursor_.at > begin;
  }

  std::optional<std::uint64_t> read_number() {
    const std::size_t begin = cursor_.at;
    while (!cursor_.at_end() && is_digit(cursor_.text[cursor_.at])) ++cursor_.at;
    if (cursor_.at == begin) return std::nullopt;
    const auto number = parse_number(cursor_.text.substr(begin, cursor_.at - begin));
    return std::min<std::uint64_t>(number.value_or(UINT32_MAX), UINT32_MAX);
  }

  /// Writes `x{2,4}` as `x(x(x(x)?)?)`, and `x{2,}` as `x(x+)`.
  void repeat(std::size_t first_node, std::uint64_t least, std::uint64_t most) {
    const Pattern operand(nodes_.begin() + static_cast<std::ptrdiff_t>(first_node), nodes_.end());
    const std::uint64_t copies = most == unbounded ? std::max<std::uint64_t>(least, 1) : most;
    limits_.lexer_states.check(first_node + copies * operand.size(), "this pattern, written out,",
                               Span::of(cursor_.origin, cursor_.origin + cursor_.at));
    nodes_.resize(first_node);
    for (std::uint64_t i = 0; i < copies; ++i)
      nodes_.insert(nodes_.end(), operand.begin(), operand.end());
    if (copies == 0) add(empty);
    if (most == unbounded) add(plus);
    for (std::uint64_t copy = copies; copy > 0; --copy) {
      if (copy > least) add(optional);
      if (copy > 1) add(sequence);
    }
  }

  void add(PatternOperation operation) { nodes_.push_back({operation}); }

  PatternCursor cursor_;
  const Limits& limits_;
  bool has_epsilon_;
  Pattern nodes_;
  std::vector<Group> groups_{1};
};

}  // namespace

Pattern read_pattern(std::string_view text, std::size_t origin, const Limits& limits,
                     bool has_epsilon) {
  return PatternReader(text, origin, limits, has_epsilon).run();
}

bool matches_empty(const Pattern& pattern) {
  using enum PatternOperation;
  std::vector<bool> operands;
  for (const PatternNode& node : pattern) {
    if (node.operation == characters || node.operation == empty) {
      operands.push_back(node.operation == empty);
    } else if (node.operation == optional) {
      operands.back() = true;
    } else if (node.operation != plus) {
      const bool right = operands.back();
      operands.pop_back();
      operands.back() =
          node.operation == choice ? operands.back() || right : operands.back() && right;
    }
  }
  return operands.back();
}

}  // namespace parsegen
