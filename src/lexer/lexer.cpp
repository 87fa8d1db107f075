#include "lexer/lexer.hpp"

#include "lexer/name_splitter.hpp"
#include "reader/decode.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace parsegen {
namespace {

/// The spellings and patterns of a grammar, those that win a tie first.
struct LexerRules {
  Nfa nfa{Unit::byte};
  std::vector<std::uint32_t> matches;
  std::vector<Span> places;

  void add_spellings(const Grammar& grammar) {
    SymbolFlags has_pattern(grammar.symbol_count());
    for (const TokenPattern& pattern : grammar.settings().patterns) {
      if (pattern.symbol != none<SymbolId>) has_pattern[pattern.symbol] = true;
    }
    for (const SymbolId terminal : grammar.terminals()) {
      if (has_pattern[terminal] || terminal == grammar.error_token()) continue;
      nfa.add_literal(grammar.symbol(terminal).spelling);
      matches.push_back(index(terminal));
      places.push_back(grammar.symbol(terminal).place);
    }
  }

  void add(const Grammar& grammar, const TokenPattern& written, const Limits& limits) {
    const bool skips = written.symbol == none<SymbolId>;
    if (!skips &&
        (written.symbol >= grammar.end_marker() || written.symbol == grammar.error_token()))
      fail("bad-pattern", written.place, "this token is in no input, so it can have no pattern");
    const Pattern pattern = read_pattern(written.text, written.place.begin + 1, limits);
    if (matches_empty(pattern))
      fail("empty-pattern", written.place, "this pattern matches the empty string",
           "a token needs at least one character: `+` in place of `*` is often what is meant");
    nfa.add(pattern);
    // Many nodes can make one state, so this only stops repetition before it exhausts memory.
    constexpr std::size_t nodes_per_state = 16;
    limits.lexer_states.check(nfa.size / nodes_per_state, "the patterns, written out,",
                              written.place);
    matches.push_back(skips ? Lexer::skipped : index(written.symbol));
    places.push_back(written.place);
  }

  void warn_of_losers(const Dfa& dfa, Diagnostics& diagnostics) const {
    std::vector<bool> wins(matches.size());
    for (const std::uint32_t rule : dfa.matches) {
      if (rule != Dfa::no_match) wins[rule] = true;
    }
    for (std::size_t rule = 0; rule < wins.size(); ++rule) {
      if (wins[rule]) continue;
      diagnostics.warning("useless-pattern", places[rule],
                          "this can never win: a spelling or an earlier pattern takes all its text",
                          "move it above the more general pattern, or remove it");
    }
  }
};

/// Editors and `echo` add these, so they are passed over where the grammar has no use for them.
bool is_incidental_line_end(std::string_view rest) {
  return rest == "\n" || rest == "\r" || rest.starts_with("\r\n");
}

}  // namespace

Lexer::Lexer(const Grammar& grammar, const Limits& limits, Diagnostics& diagnostics)
    : steps_(limits.steps) {
  LexerRules rules;
  rules.add_spellings(grammar);
  for (const TokenPattern& pattern : grammar.settings().patterns) {
    try {
      rules.add(grammar, pattern, limits);
    } catch (const Failure& failure) {
      if (failure.diagnostic().code == "limit") throw;
      diagnostics.add(failure.diagnostic());
    }
  }
  dfa_ = determinised(rules.nfa, limits);
  rules.warn_of_losers(dfa_, diagnostics);
  for (std::uint32_t& match : dfa_.matches) {
    if (match != Dfa::no_match) match = rules.matches[match];
  }
  if (!rules.matches.empty()) dfa_ = minimised(dfa_);
  for (char32_t byte = 0; byte < columns_.size(); ++byte)
    columns_[byte] = static_cast<std::uint8_t>(dfa_.column_of(byte));
}

std::string Lexer::decode(std::string_view bytes) const {
  constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";
  if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF")) return decoded(bytes);
  return std::string(bytes.substr(bytes.starts_with(utf8_mark) ? utf8_mark.size() : 0));
}

std::size_t Lexer::split(std::string_view text, bool /*is_last*/, TokenBatch& batch) const {
  StepCounter rereading(steps_, "the text that the lexer reads again after failed matches");
  for (std::size_t begin = 0, end = 0; begin < text.size(); begin = end) {
    std::uint32_t match = Dfa::no_match;
    std::size_t at = begin;
    for (Node state = Dfa::start;
         at < text.size() && (state = next(state, text[at])) != Dfa::dead;) {
      ++at;
      if (dfa_.matches[state] == Dfa::no_match) continue;
      match = dfa_.matches[state];
      end = at;
    }
    rereading.add(at - end);
    if (match == Dfa::no_match) {
      end = begin + code_point_at(text, begin).length;
      if (!is_incidental_line_end(text.substr(begin))) batch.add(none<SymbolId>, begin, end);
    } else if (match != skipped) {
      batch.add(id_at<SymbolId>(match), begin, end);
    }
  }
  return text.size();
}

std::string_view Lexer::advice(std::string_view unknown) const {
  // The stray byte may lie further on, as within a string. The bound keeps many errors on one
  // long line from taking quadratic time.
  constexpr std::size_t reach = 1'000;
  for (std::size_t at = 0; at < std::min(reach, unknown.size()) && unknown[at] != '\n';
       at += code_point_at(unknown, at).length) {
    if (!code_point_at(unknown, at).is_valid())
      return "this line is not UTF-8; save the source text as that";
  }
  if (is_space(unknown.front()))
    return R"(white space is skipped only if the grammar says so, as with `%skip /[ \t\r\n]+/`)";
  return "no pattern or spelling matches the text that starts here; `--tokens` reads terminal "
         "names";
}

std::unique_ptr<Splitter> make_splitter(const Grammar& grammar, const Limits& limits,
                                        bool reads_names) {
  if (reads_names || !has_patterns(grammar)) return std::make_unique<NameSplitter>(grammar);
  Diagnostics reported_on_loading;
  return std::make_unique<Lexer>(grammar, limits, reported_on_loading);
}

}  // namespace parsegen
