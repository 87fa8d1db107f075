#include "reader/textbook/frame_entry.hpp"

#include "reader/textbook/spellings.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace parsegen::textbook {
namespace {

/// A quote among the members opens a string that swallows the others.
bool is_garbled(Tokens list) {
  const auto has_space = [](const Token& token) {
    return token.kind == TokenKind::quoted && token.text.size() > 1 && contains(token.text, ' ');
  };
  return has_kind(list, TokenKind::fault) || count_of(list, has_space) > 0;
}

Tokens without_bullet(Tokens line) {
  const bool has_bullet = line.size() == 2 && !line[1].glued && line[0].is_bare() &&
                          contains(spellings::bullets, line[0].text);
  return line.subspan(has_bullet ? 1 : 0);
}

/// The parts between the commas that no brace encloses.
std::vector<Tokens> tuple_parts(Tokens inside) {
  std::vector<Tokens> parts;
  std::size_t begin = 0;
  std::size_t depth = 0;
  for (std::size_t end = 0; end < inside.size(); ++end) {
    if (inside[end].is("{")) ++depth;
    if (inside[end].is("}") && depth > 0) --depth;
    if (depth > 0 || !(inside[end].is(",") || inside[end].is(";"))) continue;
    parts.push_back(inside.subspan(begin, end - begin));
    begin = end + 1;
  }
  parts.push_back(inside.subspan(begin));
  return parts;
}

class EntryReader {
 public:
  explicit EntryReader(const Survey& survey) : survey_(survey) {}

  [[nodiscard]] FrameEntry read(std::span<const Line> lines, std::size_t at) const {
    FrameEntry entry = entry_at(lines, at);
    interpret(without_numbering(lines[at].tokens), entry);
    return entry;
  }

 private:
  [[nodiscard]] std::optional<Token> head_token(const Token& name) const {
    std::string head = survey_.head_called(name.text);
    if (head.empty()) return std::nullopt;
    return Token{TokenKind::word, false, std::move(head), name.place};
  }

  /// As `Terminals a b c` does.
  [[nodiscard]] bool lacks_only_colon(Tokens line) const {
    const auto is_symbol = [&](const Token& token) {
      return survey_.is_head(token.text) || survey_.is_used(token.text);
    };
    const std::vector<Token> members = members_of(line.subspan(1));
    return label_of(line.first(1)).is_word && !is_symbol(line.front()) && !members.empty() &&
           !line[1].glued && 2 * count_of(members, is_symbol) > members.size();
  }

  [[nodiscard]] FrameEntry entry_at(std::span<const Line> lines, std::size_t at) const {
    const Tokens line = without_numbering(lines[at].tokens);
    FrameEntry entry{at, at + 1};
    entry.is_rule_like = survey_.head_of(line).has_value();
    const auto is_head = [&](const Token& token) { return survey_.is_head(token.text); };
    const auto start = rule_start(line);
    if (start && !start->left.empty() && start->left.back().kind == TokenKind::word &&
        (start->left.size() == 1 || label_of(start->left).part != Part::unknown ||
         as_head(start->left))) {
      entry.label = label_of(start->left);
      append(entry.list, start->body);
    } else if (!start && lacks_only_colon(line)) {
      entry.label = label_of(line.first(1));
      append(entry.list, line.subspan(1));
    } else if (label_of(line).is_word && count_of(line, is_head) == 0 &&
               !survey_.is_used(line.front().text)) {
      entry.label = label_of(line);
    } else {
      append(entry.list, without_bullet(line));
      return entry;
    }
    // A list goes on to its closing brace, or fills the lines below a label that stands alone.
    const bool is_open = !entry.list.empty() && entry.list.front().is("{");
    if (entry.label.part == Part::rules || (!is_open && !entry.list.empty())) return entry;
    for (; entry.end_line < lines.size(); ++entry.end_line) {
      const Line& next = lines[entry.end_line];
      const bool is_complete =
          is_open ? entry.list.back().is("}") : next.follows_gap && !entry.list.empty();
      const auto next_start = rule_start(next.tokens);
      const bool is_labelled = next_start ? as_head(next_start->left).has_value()
                                          : label_of(next.tokens).is_word && !is_open;
      if (is_complete || is_labelled) break;
      append(entry.list, without_bullet(next.tokens));
    }
    return entry;
  }

  /// In a compact grammar even the lists may have nothing between their members.
  [[nodiscard]] std::vector<Token> parted_members(Tokens list) const {
    std::vector<Token> members = members_of(list);
    if (members.size() != 1 || !survey_.has_compact_heads()) return members;
    const std::string& text = members.front().text;
    std::vector<Token> characters;
    for (std::size_t at = 0; at < text.size(); at += characters.back().text.size()) {
      characters.push_back({TokenKind::word, false, text.substr(at, code_point_at(text, at).length),
                            members.front().place});
    }
    const auto is_known = [&](const Token& one) {
      return survey_.is_head(one.text) || survey_.is_used(one.text);
    };
    const bool is_whole = survey_.is_head(text) || contains(spellings::compact_words, text);
    return !is_whole && count_of(characters, is_known) == characters.size() ? characters : members;
  }

  Part read_list(Tokens list, Label label, DeclaredSets& sets) const {
    const std::vector<Token> members = parted_members(list);
    if (members.empty()) return label.part == Part::rules ? Part::rules : Part::unknown;
    const std::size_t heads = count_of(
        members, [&](const Token& one) { return one.is_bare() && survey_.is_head(one.text); });
    const std::size_t used =
        count_of(members, [&](const Token& one) { return survey_.is_used(one.text); });
    const bool is_labelled = label.part == Part::terminals;
    // Under such a label, the names that head rules are tokens with their definitions.
    const bool is_named = is_labelled && label.is_word;
    if (heads == 1 && members.size() == 1 && label.part != Part::nonterminals && !is_named) {
      sets.start = head_token(members.front());
      return Part::start;
    }
    const bool lists_heads = label.part != Part::start && survey_.is_head(members.front().text) &&
                             3 * heads >= 2 * members.size() && 2 * heads >= survey_.head_count();
    if ((lists_heads && !is_named) || (heads > 0 && label.part == Part::nonterminals)) {
      for (const Token& member : members)
        sets.nonterminals.push_back(head_token(member).value_or(member));
      return Part::nonterminals;
    }
    if (!is_named && (8 * heads > members.size() || !(is_labelled || 2 * used >= members.size())))
      return Part::unknown;
    if (!is_garbled(list)) append(sets.terminals, members);
    return Part::terminals;
  }

  [[nodiscard]] bool read_tuple(Tokens list, FrameEntry& entry) const {
    if (!list.empty() && (list.back().is(".") || list.back().is(",") || list.back().is(":")))
      list = list.first(list.size() - 1);
    if (list.size() < 2 || !(list.front().is("(") || list.front().is("<") || list.front().is("⟨")))
      return false;
    const std::vector<Tokens> parts = tuple_parts(list.subspan(1, list.size() - 2));
    if (parts.size() != 4) return false;
    for (const Tokens part : parts) {
      if (part.size() > 1 && part.front().is("{")) read_list(part, {}, entry.sets);
    }
    entry.sets.start.reset();
    // Books differ in the order of the last two, and a set's name can also be a nonterminal's.
    for (const Tokens part : {parts[2], parts[3]}) {
      const std::vector<Token> names = members_of(part);
      if (names.size() == 1 && !names.front().is("P") && !names.front().is("R") &&
          survey_.is_head(names.front().text))
        entry.sets.start = head_token(names.front());
    }
    return true;
  }

  void interpret(Tokens line, FrameEntry& entry) const {
    const Token* in_title = start_in_title(line);
    const auto is_head = [&](const Token& token) { return survey_.is_head(token.text); };
    entry.is_explicit = true;
    if (in_title != nullptr && is_head(*in_title)) {
      static_cast<void>(read_tuple(entry.list, entry));
      entry.sets.start = head_token(*in_title);
      entry.part = Part::rules;
    } else if (entry.label.part == Part::rules &&
               (!entry.is_rule_like || survey_.head_count() > 1) && read_tuple(entry.list, entry)) {
      entry.part = Part::rules;
    } else if (!rule_start(line) && label_of(line).part == Part::start && label_of(line).is_word &&
               count_of(line, is_head) == 1 && line.size() > 1) {
      entry.sets.start = head_token(*std::find_if(line.begin(), line.end(), is_head));
      entry.part = Part::start;
    } else {
      entry.part = read_list(entry.list, entry.label, entry.sets);
      const bool is_set = !entry.list.empty() && entry.list.front().is("{");
      // Without declarations above it, `Grammar:` is a title.
      const bool is_heading = entry.part == Part::rules;
      const bool names_itself = entry.sets.start && entry.sets.start->text == line.front().text;
      const bool lists_every_head = entry.sets.nonterminals.size() >= survey_.head_count() &&
                                    entry.list.size() > 2 && entry.label.part == Part::unknown &&
                                    !rule_start(line);
      entry.is_explicit =
          !entry.is_rule_like &&
          (lists_every_head || (entry.label.part == entry.part &&
                                (is_heading ? !entry.label.is_word || is_set
                                            : entry.label.is_word || is_set || names_itself)));
    }
  }

  const Survey& survey_;
};

}  // namespace

FrameEntry frame_entry_at(std::span<const Line> lines, std::size_t at, const Survey& survey) {
  return EntryReader(survey).read(lines, at);
}

}  // namespace parsegen::textbook
