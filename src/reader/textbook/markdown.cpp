#include "reader/textbook/markdown.hpp"

#include <utility>

#include "reader/textbook/token.hpp"
#include "support/text.hpp"

namespace parsegen::textbook {
namespace {

bool is_fence(std::string_view line) {
  line = trimmed(line);
  return (line.starts_with("```") || line.starts_with("~~~")) &&
         line.find_first_of("`~", line.find_first_not_of("`~")) == nowhere;
}

/// What is inside a line such as "- `S -> a`"; or the whole line.
std::string_view unwrapped(std::string_view line) {
  const std::size_t open = line.find_first_not_of(" \t-*0123456789.)");
  const std::string_view rest = open == nowhere ? "" : trimmed(line.substr(open));
  const std::size_t ticks = rest.find_first_not_of('`');
  if (ticks == 0 || ticks == nowhere || rest.find('`', ticks) != rest.size() - ticks ||
      !rest.ends_with('`'))
    return line;
  return rest.substr(ticks, rest.size() - 2 * ticks);
}

/// Appends the line without the marks of `**bold**`. In `E ** T` and `E**T` they are an operator.
void append_without_emphasis(MappedText& result, const MappedText& mapped, std::string_view line,
                             std::string_view mark) {
  std::size_t copied = 0;
  for (std::size_t open = line.find(mark); open != nowhere;
       open = line.find(mark, open + mark.size())) {
    const std::size_t inside = open + mark.size();
    const std::size_t close = line.find(mark, inside + 1);
    if (close == nowhere) break;
    if ((open > 0 && !is_space(line[open - 1])) || is_space(line[inside]) ||
        is_space(line[close - 1]))
      continue;
    result.append(mapped, line.substr(copied, open - copied));
    result.append(mapped, line.substr(inside, close - inside));
    copied = close + mark.size();
    open = close;
  }
  result.append(mapped, line.substr(copied));
}

/// `*` if the first head is in italics, and otherwise the mark of bold type.
std::string_view emphasis_in(std::string_view text) {
  const std::string_view before =
      trimmed(text.substr(0, std::min(text.find("->"), text.find("→"))));
  const std::string_view head = before.substr(before.find_last_of(" \n") + 1);
  for (const std::string_view mark : {"**", "*"}) {
    if (head.size() > 2 * mark.size() && head.starts_with(mark) && head.ends_with(mark))
      return mark;
  }
  return "**";
}

/// What a line could be.
enum class Likeness { prose, assignment_or_rule, rule };

Likeness likeness_to_rule(std::string_view line) {
  line = trimmed(line);
  if (line.starts_with('#') || line.starts_with("//")) return Likeness::prose;
  for (const std::string_view arrow : {"->", "→", "::=", "⟶", "=>", "⇒", "\\to", "\\rightarrow"}) {
    const std::string_view before = trimmed(line.substr(0, line.find(arrow)));
    const bool is_head =
        std::count(before.begin(), before.end(), ' ') <= 1 || before.ends_with('>');
    if (before.size() < line.size() && !before.empty() && is_head &&
        before.find_first_of("(=,") == nowhere)
      return Likeness::rule;
  }
  return line.find_first_of("=:") == nowhere ? Likeness::prose : Likeness::assignment_or_rule;
}

/// A fence, or the text between two.
struct Block {
  bool is_fenced = false;
  /// Whether its fence names a programming language.
  bool is_code = false;
  std::vector<std::string_view> lines;
  Likeness likeness = Likeness::prose;
};

bool names_code(std::string_view fence) {
  constexpr std::string_view languages[] = {"c",      "cpp",    "c++",        "java",    "python",
                                            "py",     "js",     "javascript", "go",      "rust",
                                            "sh",     "bash",   "shell",      "console", "json",
                                            "pascal", "csharp", "cs",         "haskell"};
  return contains(languages, lower_case(trimmed(fence.substr(fence.find_last_of("`~") + 1))));
}

std::vector<Block> blocks_of(const std::vector<std::string_view>& lines) {
  const bool has_fences = std::count_if(lines.begin(), lines.end(), is_fence) > 1;
  std::vector<Block> blocks(1);
  for (const std::string_view line : lines) {
    if (is_fence(line)) {
      if (has_fences) blocks.push_back({!blocks.back().is_fenced, names_code(line)});
      continue;
    }
    Block& block = blocks.back();
    block.lines.push_back(line);
    block.likeness = std::max(block.likeness, likeness_to_rule(unwrapped(line)));
  }
  // Authors do colour a grammar as C, so a fence of code counts if only such fences have arrows.
  const bool has_plain_rules = std::any_of(blocks.begin(), blocks.end(), [](const Block& block) {
    return !block.is_code && block.likeness == Likeness::rule;
  });
  for (Block& block : blocks) {
    if (block.is_code && (block.likeness != Likeness::rule || has_plain_rules))
      block.likeness = Likeness::prose;
  }
  return blocks;
}

}  // namespace

MappedText without_markdown(MappedText mapped, Diagnostics& diagnostics) {
  const std::string& text = mapped.text;
  const std::string_view emphasis = emphasis_in(text);
  if (!contains(text, '`') && text.find("~~~") == nowhere && text.find(emphasis) == nowhere)
    return mapped;
  const std::vector<Block> blocks = blocks_of(split(text, '\n'));
  Likeness best_fenced = Likeness::prose;
  Likeness best_outside = Likeness::prose;
  for (const Block& block : blocks) {
    Likeness& best = block.is_fenced ? best_fenced : best_outside;
    best = std::max(best, block.likeness);
  }
  const bool reads_fences =
      blocks.size() > 1 && (best_fenced == Likeness::rule || best_outside != Likeness::rule);
  const auto is_read = [&](const Block& block) {
    if (!reads_fences || !block.is_fenced) return reads_fences == block.is_fenced;
    // A fence of directives goes with the rules.
    return block.likeness == best_fenced ||
           (!block.lines.empty() && trimmed(block.lines.front()).starts_with('%'));
  };
  MappedText result;
  bool has_noted = false;
  for (const Block& block : blocks) {
    for (const std::string_view line : block.lines) {
      const std::string_view words = trimmed(line);
      if (is_read(block)) {
        append_without_emphasis(result, mapped, unwrapped(line), emphasis);
        result.append("\n", {});
      } else if (!words.empty() && !words.starts_with('#') && !std::exchange(has_noted, true)) {
        diagnostics.note(
            "title", mapped.origin(words),
            block.is_fenced
                ? "skipping this code fence, which has no rules like the others"
                : "skipping the text outside the code fence; remove the fence to read it all");
      }
    }
  }
  return result;
}

}  // namespace parsegen::textbook
