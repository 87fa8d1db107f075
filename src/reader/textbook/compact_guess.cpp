#include "reader/textbook/compact_guess.hpp"

#include "reader/textbook/compact.hpp"
#include "support/text.hpp"

namespace parsegen::textbook {
namespace {

bool has_capital(std::string_view text) {
  return std::any_of(text.begin(), text.end(), is_upper);
}

bool is_capitalised_word(std::string_view text) {
  return is_upper(text.front()) && std::all_of(text.begin() + 1, text.end(), is_lower);
}

/// The first word in any body, apart from the names after `%prec` and `%as`, that meets the
/// condition.
template <class Condition>
std::optional<Token> first_word(const std::vector<RuleText>& rules, Condition condition) {
  for (const RuleText& rule : rules) {
    for (const Tokens alternative : alternatives_of(rule.body)) {
      for (const Token& token : before_directives(alternative)) {
        if (token.kind == TokenKind::word && condition(token)) return token;
      }
    }
  }
  return std::nullopt;
}

bool has_spaced_words(const std::vector<RuleText>& rules) {
  const auto are_spaced_words = [](const Token& a, const Token& b) {
    return a.kind == TokenKind::word && b.kind == TokenKind::word && !b.glued;
  };
  return std::any_of(rules.begin(), rules.end(), [&](const RuleText& rule) {
    return std::adjacent_find(rule.body.begin(), rule.body.end(), are_spaced_words) !=
           rule.body.end();
  });
}

/// Returns the first head that it parted.
std::optional<Token> split_compact_heads(std::vector<RuleText>& rules) {
  constexpr std::size_t longest = 5;
  if (rules.empty() || has_spaced_words(rules)) return std::nullopt;
  std::unordered_set<std::string> heads;
  std::string letters;
  for (const RuleText& rule : rules) {
    const std::string& head = rule.left.front().text;
    if (rule.left.size() > 1 || head.size() > longest || !has_capital(head) ||
        (head.size() > 2 && is_capitalised_word(head)))
      return std::nullopt;
    heads.insert(head);
    std::copy_if(head.begin(), head.end(), std::back_inserter(letters),
                 [&](char c) { return !contains(letters, c); });
  }
  const auto is_joined = [&](const Token& word) {
    const auto is_foreign = [&](char c) { return is_upper(c) && !contains(letters, c); };
    const bool is_mixed = has_capital(word.text) && is_lower(word.text.front());
    return word.text.size() > 1 &&
           (is_mixed || (!heads.contains(word.text) && has_capital(word.text) &&
                         !is_capitalised_word(word.text) &&
                         std::none_of(word.text.begin(), word.text.end(), is_foreign)));
  };
  if (std::all_of(heads.begin(), heads.end(), is_compact_head) || !first_word(rules, is_joined))
    return std::nullopt;
  // Without a start rule, a head that is used whole is a name, unless it holds another.
  const auto is_head = [&](const Token& word) {
    const auto heads_rule = [&](char c) { return heads.contains(std::string(1, c)); };
    return heads.contains(word.text) &&
           std::none_of(word.text.begin(), word.text.end(), heads_rule);
  };
  if (!is_compact_head(rules.front().left.front().text) && first_word(rules, is_head))
    return std::nullopt;
  std::optional<Token> first;
  for (RuleText& rule : rules) {
    const Token head = rule.left.front();
    if (is_compact_head(head.text)) continue;
    if (!first) first = head;
    rule.left = compact_symbols(head, Vocabulary({}, {}));
  }
  return first;
}

/// The first word that shows the file to be compact.
std::optional<Token> compact_evidence(const std::vector<RuleText>& rules,
                                      const Vocabulary& vocabulary) {
  if (!has_compact_heads(vocabulary)) return std::nullopt;
  return first_word(rules, [&](const Token& word) {
    if (!has_capital(word.text) || vocabulary.knows(word.text)) return false;
    const std::vector<Token> symbols = compact_symbols(word, vocabulary);
    const auto is_head = [&](const Token& symbol) {
      return vocabulary.heads.contains(symbol.text);
    };
    const auto is_stray = [&](const Token& symbol) {
      return symbol.text == "_" || (has_capital(symbol.text) && !vocabulary.knows(symbol.text));
    };
    return std::any_of(symbols.begin(), symbols.end(), is_head) &&
           std::none_of(symbols.begin(), symbols.end(), is_stray);
  });
}

std::string compact_reading(const Token& word) {
  return code(word.text) + " as several symbols, in compact notation";
}

constexpr std::string_view compact_advice =
    "`--notation compact` confirms this, and `--notation spaced` prevents it";

void adopt_compact(const Token& evidence, Directives& directives, Diagnostics& diagnostics) {
  directives.notation = Notation::compact;
  diagnostics.note("compact", evidence.place,
                   formatted("reading {}; {}", compact_reading(evidence), compact_advice));
}

/// With enough heads, `INT` or `Noun` is a row of them by chance.
void propose_spaced(const std::vector<RuleText>& rules, const Token& evidence, Attempt& attempt) {
  const std::string& word = evidence.text;
  if (word.size() < 3 || !is_upper(word.front()) || !has_spaced_words(rules)) return;
  attempt.propose(
      &Conventions::is_spaced, true,
      {.code = "compact",
       .place = evidence.place,
       .reading = code(word) + " as one symbol",
       .advice = "`--notation spaced` confirms this, and `--notation compact` parts it"});
}

/// `aB` and `AB` are two symbols even if `B` has no rules, but `NUM` and `INT` are one.
void propose_compact(const std::vector<RuleText>& rules, const Vocabulary& vocabulary,
                     bool has_alphabet, Attempt& attempt) {
  const auto is_mixed = [&](const Token& word) {
    const auto rises = [](char a, char b) { return (is_lower(a) || is_digit(a)) && is_upper(b); };
    return !vocabulary.knows(word.text) && !contains(word.text, '_') &&
           std::adjacent_find(word.text.begin(), word.text.end(), rises) != word.text.end();
  };
  const auto is_spelt_by = [&](const Token& word, auto test_of_symbols) {
    if (vocabulary.knows(word.text) || contains(word.text, '_')) return false;
    const std::vector<Token> symbols = compact_symbols(word, vocabulary);
    const auto is_known = [&](const Token& symbol) { return vocabulary.knows(symbol.text); };
    return symbols.size() > 1 && test_of_symbols(symbols.begin(), symbols.end(), is_known);
  };
  const auto all = [](auto... arguments) { return std::all_of(arguments...); };
  const auto any = [](auto... arguments) { return std::any_of(arguments...); };
  std::optional<Token> word = first_word(rules, [&](const Token& one) {
    return is_mixed(one) || (has_alphabet && is_spelt_by(one, all));
  });
  const bool is_evident = word && !has_spaced_words(rules);
  if (!word) {
    word = first_word(
        rules, [&](const Token& one) { return has_capital(one.text) && is_spelt_by(one, any); });
  }
  if (!word) return;
  attempt.propose(&Conventions::is_compact, true,
                  {.cost = is_evident ? cost::evident : cost::possible,
                   .code = "compact",
                   .place = word->place,
                   .reading = compact_reading(*word),
                   .advice = std::string(compact_advice)});
}

}  // namespace

void read_heads_with_context(std::vector<RuleText>& rules, Directives& directives,
                             Diagnostics& diagnostics) {
  const std::optional<Token> first = split_compact_heads(rules);
  if (first && !directives.notation) adopt_compact(*first, directives, diagnostics);
}

void guess_compact(const std::vector<RuleText>& rules, const Vocabulary& vocabulary,
                   Directives& directives, Attempt& attempt) {
  if (attempt.conventions.is_spaced) return;
  if (attempt.conventions.is_compact) {
    directives.notation = Notation::compact;
  } else if (const auto evidence = compact_evidence(rules, vocabulary)) {
    adopt_compact(*evidence, directives, attempt.diagnostics);
    propose_spaced(rules, *evidence, attempt);
  } else if (has_compact_heads(vocabulary)) {
    propose_compact(rules, vocabulary, !directives.sets.terminals.empty(), attempt);
  }
}

std::unordered_set<std::string> whole_words(const std::vector<RuleText>& rules,
                                            const Vocabulary& vocabulary) {
  std::unordered_set<std::string> words;
  // The small letters that are surely terminals, since they stand alone.
  std::string letters;
  bool has_mixed_word = false;
  static_cast<void>(first_word(rules, [&](const Token& word) {
    const std::string& text = word.text;
    const bool is_small = std::all_of(text.begin(), text.end(), is_lower);
    if (is_small && text.size() > 1) {
      words.insert(text);
      return false;
    }
    for (const Token& symbol : compact_symbols(word, vocabulary)) {
      if (symbol.text.size() > 1 || !is_lower(symbol.text.front())) continue;
      has_mixed_word = has_mixed_word || !is_small;
      if (!contains(letters, symbol.text.front())) letters += symbol.text;
    }
    return false;
  }));
  if (has_mixed_word) return {};
  const bool spaces_its_words = has_spaced_words(rules);
  const auto is_row = [&](const std::string& word) {
    const auto is_foreign = [&](char c) { return !contains(letters, c); };
    const auto foreign = std::count_if(word.begin(), word.end(), is_foreign);
    // `abc` and `xyz` are rows of terminals, but `digit` reads as a word.
    const bool is_pronounceable =
        word.find_first_of("aeiou") != nowhere && word.find_first_not_of("abcdefgh") != nowhere;
    const bool is_word =
        spaces_its_words ? foreign > 0 : foreign > 2 && !std::is_sorted(word.begin(), word.end());
    return listed_word_length(word) > 0 || !is_pronounceable || !is_word;
  };
  // In a lexicon the short words are words too.
  constexpr std::ptrdiff_t lexicon_size = 3;
  if (std::ssize(words) - std::count_if(words.begin(), words.end(), is_row) < lexicon_size)
    std::erase_if(words, is_row);
  return words;
}

}  // namespace parsegen::textbook
