#include "reader/textbook/empty.hpp"

#include "reader/textbook/spellings.hpp"
#include "support/text.hpp"

namespace parsegen::textbook {
namespace {

bool is_among(std::span<const std::string_view> table, std::string_view symbol) {
  return symbol.size() > 1 ? contains(table, lower_case(symbol)) : contains(table, symbol);
}

class EmptyMarks {
 public:
  EmptyMarks(const Vocabulary& vocabulary, Diagnostics& diagnostics)
      : vocabulary_(vocabulary), diagnostics_(diagnostics) {}

  void survey(const RuleText& rule) {
    for (const Tokens alternative : alternatives_of(rule.body)) {
      const Tokens symbols = before_directives(alternative);
      for (const Token& symbol : symbols) {
        if (symbols.size() > 1 && may_mean_empty(symbol.text))
          seen_among_others_.insert(symbol.text);
      }
    }
  }

  void remove_from(RuleText& rule) {
    std::vector<Token> kept;
    kept.reserve(rule.body.size());
    for (const Tokens alternative : alternatives_of(rule.body)) {
      const std::size_t symbols = before_directives(alternative).size();
      for (std::size_t i = 0; i < alternative.size(); ++i) {
        if (i >= symbols || !is_empty(alternative[i], symbols == 1)) kept.push_back(alternative[i]);
      }
      const Token* bar = alternative.data() + alternative.size();
      if (bar != rule.body.data() + rule.body.size()) kept.push_back(*bar);
    }
    rule.body = std::move(kept);
  }

 private:
  bool is_empty(const Token& symbol, bool alone) {
    const std::string& text = symbol.text;
    if (symbol.kind == TokenKind::quoted) return text.empty();
    if (text == vocabulary_.epsilon) return true;
    if (!may_mean_empty(text) || vocabulary_.defines(text)) return false;
    if (is_among(spellings::always_empty, text)) return true;
    if (is_among(spellings::empty_alone, text)) {
      if (!alone)
        note(symbol,
             "reading {0} as a terminal, since other symbols stand beside it; write '{1}' to "
             "confirm, or use `--epsilon {1}`");
      return alone;
    }
    if (!vocabulary_.epsilon.empty() || seen_among_others_.contains(text)) return false;
    const bool likely = is_among(spellings::likely_empty, text);
    if (likely) {
      note(symbol,
           "reading {0} as the empty string; confirm with `--epsilon '{1}'`, or write '{1}' for a "
           "terminal");
    } else {
      note(symbol,
           "reading {0} as a terminal; use `--epsilon {1}` if it is the empty string, or write "
           "'{1}' to confirm");
    }
    return likely;
  }

  void note(const Token& symbol,
            fmt::format_string<const std::string&, const std::string&> message) {
    if (!noted_.insert(symbol.text).second) return;
    diagnostics_.note("empty-string", symbol.place,
                      formatted(message, code(symbol.text), symbol.text));
  }

  const Vocabulary& vocabulary_;
  Diagnostics& diagnostics_;
  std::unordered_set<std::string> seen_among_others_;
  std::unordered_set<std::string> noted_;
};

}  // namespace

bool may_mean_empty(std::string_view symbol) {
  const std::string lower = symbol.size() > 1 ? lower_case(symbol) : std::string(symbol);
  return contains(spellings::always_empty, lower) || contains(spellings::empty_alone, lower) ||
         contains(spellings::likely_empty, lower) || contains(spellings::possibly_empty, lower);
}

void remove_empty_marks(std::vector<RuleText>& rules, const Vocabulary& vocabulary,
                        Diagnostics& diagnostics) {
  EmptyMarks marks(vocabulary, diagnostics);
  for (const RuleText& rule : rules) marks.survey(rule);
  for (RuleText& rule : rules) marks.remove_from(rule);
}

}  // namespace parsegen::textbook
