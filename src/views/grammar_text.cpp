#include "views/grammar_text.hpp"

#include <map>
#include <unordered_map>

#include "grammar/names.hpp"
#include "load/dialect.hpp"
#include "reader/lower.hpp"
#include "reader/textbook/compact.hpp"
#include "reader/textbook/empty_spellings.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"
#include "transform/yacc_ranking.hpp"

namespace parsegen {
namespace {

/// How much a printing does to be read back rightly. Each costs some readability.
enum class Care { least, spaced, all_quoted };

bool is_word(std::string_view text) {
  for (std::size_t at = 0; at < text.size(); at += code_point_at(text, at).length) {
    if (!is_word_character(code_point_at(text, at).value) && (at == 0 || text[at] != '\''))
      return false;
  }
  return true;
}

bool is_operator(std::string_view text) {
  const bool opens_comment =
      text.find("//") != std::string_view::npos || text.find("/*") != std::string_view::npos;
  const bool is_bracket = text.size() == 1 && contains(std::string_view("()[]{},;"), text.front());
  return is_bracket ||
         (text.find_first_not_of("+-*/<>=!&^~?:.%") == std::string_view::npos && !opens_comment);
}

class GrammarPrinter {
 public:
  GrammarPrinter(const Grammar& grammar, Care care, bool ascii)
      : grammar_(grammar), care_(care), arrow_(ascii ? "->" : "→"), empty_(ascii ? "%empty" : "ε") {
    for (const SymbolId id : grammar.nonterminals())
      has_capital_heads_ = has_capital_heads_ && textbook::is_compact_head(grammar.name(id));
    std::unordered_map<std::string_view, int> terminals_spelt;
    for (const SymbolId id : IdRange<SymbolId>(0, grammar.terminal_count())) {
      if (id != grammar.end_marker()) ++terminals_spelt[grammar.symbol(id).spelling];
    }
    for (const SymbolId id : IdRange<SymbolId>(0, grammar.symbol_count())) {
      const std::string& spelling = grammar.symbol(id).spelling;
      const bool is_second = terminals_spelt[spelling] > 1 && grammar.name(id) != spelling;
      written_.add(is_bare(id) ? grammar.name(id)
                               : in_quotes(is_second ? grammar.name(id) : spelling));
    }
    if (writes_yyeof()) written_[grammar.end_marker()] = "YYEOF";
  }

  std::vector<std::string> print(RuleLayout layout) && {
    if (layout == RuleLayout::numbered) add_summary();
    const std::size_t comments = lines_.size();
    add_settings();
    add_tokens();
    add_precedence();
    if (lines_.size() > comments) lines_.emplace_back();
    if (layout == RuleLayout::numbered) {
      add_numbered_rules();
    } else {
      add_grouped_rules();
    }
    return std::move(lines_);
  }

 private:
  /// Without `%end-marker`, a bare `$` is the marker only at the end of the start symbol's rules.
  [[nodiscard]] bool writes_yyeof() const {
    return grammar_.settings().end_marker.empty() &&
           grammar_.symbol(grammar_.end_marker()).declared;
  }

  [[nodiscard]] bool is_bare(SymbolId id) const {
    const Symbol& symbol = grammar_.symbol(id);
    if (symbol.kind != SymbolKind::terminal) return true;
    if (care_ == Care::all_quoted || grammar_.name(id) != symbol.spelling ||
        symbol.spelling == "error" || symbol.spelling == "YYEOF")
      return false;
    if (has_capital_heads_ && textbook::is_compact_head(symbol.spelling)) return false;
    return (is_word(symbol.spelling) || is_operator(symbol.spelling)) &&
           !textbook::may_mean_empty(symbol.spelling);
  }

  template <class Range>
  [[nodiscard]] std::string symbols(const Range& range) const {
    return join(range, " ", [&](SymbolId id) { return written_[id]; });
  }

  void add_summary() {
    lines_ = {"# Start symbol: " + symbols(grammar_.starts()),
              "# Nonterminals: " + symbols(grammar_.nonterminals()),
              std::string(trimmed("# Terminals:    " + symbols(grammar_.terminals()))), ""};
  }

  void add_settings() {
    const Settings& settings = grammar_.settings();
    if (care_ != Care::least) lines_.emplace_back("%notation spaced");
    if (settings.method) lines_.push_back(formatted("%method {}", key_of(*settings.method)));
    if (grammar_.starts().size() > 1 || grammar_.start() != grammar_.head(RuleId{1}))
      lines_.push_back("%start " + symbols(grammar_.starts()));
    Body ruleless;
    for (const SymbolId symbol : grammar_.nonterminals()) {
      if (grammar_.rules_of(symbol).empty()) ruleless.push_back(symbol);
    }
    if (!ruleless.empty()) lines_.push_back("%nterm " + symbols(ruleless));
    if (!settings.default_precedence) lines_.emplace_back("%no-default-prec");
    if (writes_yyeof()) lines_.emplace_back("%token YYEOF");
    if (!settings.end_marker.empty())
      lines_.push_back("%end-marker " + in_quotes(settings.end_marker));
    if (settings.is_augmented) lines_.emplace_back("%augmented");
    if (settings.shift_reduce)
      lines_.push_back(formatted("%expect {}", settings.shift_reduce->count));
    if (settings.reduce_reduce)
      lines_.push_back(formatted("%expect-rr {}", settings.reduce_reduce->count));
  }

  void add_token_list(Symbols tokens) {
    // With names of usual length, that fills a line.
    constexpr std::size_t per_line = 10;
    for (; !tokens.empty(); tokens = tokens.subspan(std::min(per_line, tokens.size()))) {
      lines_.push_back("%token " + symbols(tokens.first(std::min(per_line, tokens.size()))));
    }
  }

  /// Declarations fix the order of a table's columns, so they cover all up to the last declared.
  void add_tokens() {
    std::size_t declared = 0;
    for (const SymbolId id : grammar_.terminals()) {
      if (grammar_.symbol(id).declared || id == grammar_.error_token()) declared = index(id) + 1;
    }
    SymbolFlags has_pattern(grammar_.symbol_count());
    for (const TokenPattern& pattern : grammar_.settings().patterns) {
      if (pattern.symbol != none<SymbolId>) has_pattern[pattern.symbol] = true;
    }
    SymbolId next{0};
    const auto declare_up_to = [&](std::size_t end) {
      Body tokens;
      for (; index(next) < end; next = offset(next, 1)) {
        if (!has_pattern[next]) tokens.push_back(next);
      }
      add_token_list(tokens);
    };
    for (const TokenPattern& pattern : grammar_.settings().patterns) {
      const bool skips = pattern.symbol == none<SymbolId>;
      if (!skips) declare_up_to(index(pattern.symbol));
      lines_.push_back(formatted("{} /{}/", skips ? "%skip" : "%token " + written_[pattern.symbol],
                                 pattern.text));
    }
    declare_up_to(declared);
  }

  void add_precedence() {
    std::map<std::uint32_t, Body> levels;
    for (const SymbolId id : IdRange<SymbolId>(0, grammar_.terminal_count())) {
      if (const Precedence precedence = grammar_.symbol(id).precedence)
        levels[precedence.level].push_back(id);
    }
    for (const auto& [level, tokens] : levels) {
      lines_.push_back(formatted(
          "{} {}", directive_for(grammar_.symbol(tokens.front()).precedence.associativity),
          symbols(tokens)));
    }
  }

  [[nodiscard]] std::string alternative(RuleId rule) const {
    const RuleNotes& notes = grammar_.notes(rule);
    std::string text =
        grammar_.body(rule).empty() ? std::string(empty_) : symbols(grammar_.body(rule));
    if (grammar_.is_framed(rule)) text.insert(0, written_[grammar_.end_marker()] + " ");
    if (notes.precedence_of != none<SymbolId>) text += " %prec " + written_[notes.precedence_of];
    if (!notes.label.empty()) text += " %as " + notes.label;
    return text;
  }

  void add_numbered_rules() {
    const std::size_t digits =
        std::to_string(grammar_.rules().size() - 1 + grammar_.first_number()).size();
    for (const RuleId rule : grammar_.rules()) {
      lines_.push_back(formatted("{:<{}} {} {} {}", formatted("{}.", grammar_.number(rule)),
                                 digits + 1, written_[grammar_.head(rule)], arrow_,
                                 alternative(rule)));
    }
  }

  void add_grouped_rules() {
    // The usual width of a terminal, though fixed, since this text is a file.
    constexpr std::size_t widest = 80;
    SymbolId head = none<SymbolId>;
    for (const RuleId rule : grammar_.rules()) {
      const std::string text = alternative(rule);
      if (std::exchange(head, grammar_.head(rule)) != grammar_.head(rule)) {
        lines_.push_back(formatted("{} {} {}", written_[head], arrow_, text));
      } else if (display_width(lines_.back()) + display_width(text) < widest) {
        lines_.back() += " | " + text;
      } else {
        lines_.push_back("    | " + text);
      }
    }
  }

  const Grammar& grammar_;
  Care care_;
  std::string_view arrow_;
  std::string_view empty_;
  /// A terminal that is a capital too would then look like a nonterminal.
  bool has_capital_heads_ = true;
  IdVector<SymbolId, std::string> written_;
  std::vector<std::string> lines_;
};

bool reads_back(const std::vector<std::string>& lines, const Grammar& grammar) {
  Diagnostics diagnostics;
  ReadOptions options;
  options.limits.rules.value += grammar.rules().size();
  std::optional<Draft> draft;
  try {
    const Source source("", join(lines, "\n"));
    if (auto tree = dialect_of(source, options).read(source, options, diagnostics))
      draft = lowered(std::move(*tree), options.limits);
  } catch (const Failure&) {
    return false;
  }
  if (!draft || !diagnostics.all().empty() || draft->rules.size() != grammar.rules().size())
    return false;
  const Grammar read(std::move(*draft));
  const auto same_name = [&](SymbolId one, SymbolId other) {
    return grammar.name(one) == read.name(other);
  };
  for (const RuleId rule : grammar.rules()) {
    const Symbols body = grammar.body(rule);
    if (!std::equal(body.begin(), body.end(), read.body(rule).begin(), read.body(rule).end(),
                    same_name))
      return false;
  }
  return read.terminal_count() == grammar.terminal_count();
}

std::vector<std::string> readable_lines(const Grammar& grammar, RuleLayout layout, bool ascii) {
  // The reader guesses in many ways, so it is asked, not second-guessed.
  for (const Care care : {Care::least, Care::spaced}) {
    std::vector<std::string> lines = GrammarPrinter(grammar, care, ascii).print(layout);
    if (reads_back(lines, grammar)) return lines;
  }
  return GrammarPrinter(grammar, Care::all_quoted, ascii).print(layout);
}

}  // namespace

std::vector<std::string> grammar_lines(const Grammar& grammar, RuleLayout layout, bool ascii) {
  if (grammar.settings().ranking == Ranking::yacc) return readable_lines(grammar, layout, ascii);
  const Reranked reranked = with_yacc_ranking(grammar, Limits{});
  std::vector<std::string> lines = readable_lines(reranked.grammar, layout, ascii);
  if (reranked.changed_cells > 0) {
    lines.insert(
        lines.begin(),
        formatted("# Lost: this notation cannot settle {} of the LALR(1) table as {} does.",
                  counted(reranked.changed_cells, "cell"),
                  grammar.settings().ranking == Ranking::cup ? "CUP" : "Lemon"));
  }
  return lines;
}

}  // namespace parsegen
