#include "parsing/earley.hpp"

#include "analysis/derivable.hpp"
#include "parsing/earley_chart.hpp"
#include "parsing/nearest_sentence.hpp"
#include "support/assert.hpp"

namespace parsegen {
namespace {

constexpr auto no_entry = none<EarleyChart::EntryId>;

/// Ends the chart's input.
Body all_expected(const Grammar& grammar, EarleyChart& chart) {
  Body tokens = chart.expected();
  if (chart.finish() != no_entry) tokens.push_back(grammar.end_marker());
  return tokens;
}

/// Returns how many of the tokens the chart took.
std::size_t scan_all(EarleyChart& chart, Symbols tokens) {
  std::size_t position = 0;
  while (position < tokens.size() && chart.scan(tokens[position])) ++position;
  return position;
}

Symbols without_end_marker(const TokenCursor& input) {
  return input.tokens().first(input.tokens().size() - 1);
}

void read_derivations(EarleyChart& chart, ParseResult& result) {
  const EarleyChart::EntryId root = chart.finish();
  PARSEGEN_ASSERT(root != no_entry);
  bool has_choice = false;
  result.derivation = chart.derivation(root, /*deviates=*/false, has_choice);
  result.has_tree = true;
  result.ambiguous = has_choice;
  if (has_choice) result.other_derivation = chart.derivation(root, /*deviates=*/true, has_choice);
}

void copy_sets(const Grammar& grammar, const EarleyChart& chart, ParseResult& result) {
  auto next_set = chart.set_starts().begin() + 1;
  for (const EarleyChart::EntryId id : chart.entries().ids()) {
    if (next_set != chart.set_starts().end() && index(id) == *next_set) {
      result.chart.end_row();
      ++next_set;
    }
    const ItemId item = chart.entries()[id].item;
    // The written rule 0 takes the place of the added one.
    if (grammar.settings().is_augmented && grammar.head_of(item) == grammar.added_start()) continue;
    result.chart.push({item, chart.entries()[id].origin});
  }
  result.chart.end_row();
}

}  // namespace

EarleyParser::EarleyParser(const Grammar& grammar, Detail detail, Limits limits)
    : grammar_(grammar),
      detail_(detail),
      limits_(std::move(limits)),
      usable_(productive_symbols(grammar)),
      inputs_(grammar),
      usable_in_inputs_(inputs_.is_rewritten() ? productive_symbols(inputs_.get()) : usable_) {}

ParseError EarleyParser::first_error(const TokenCursor& input) const {
  EarleyChart chart(inputs_.get(), usable_in_inputs_, /*takes_shortcuts=*/true, limits_);
  const std::size_t position = scan_all(chart, without_end_marker(input));
  return error_at(input, position, all_expected(inputs_.get(), chart));
}

ParseResult EarleyParser::parse(const TokenCursor& input) const {
  // A chart that someone will read should be the textbook's, without gaps. Past this many tokens
  // nobody will, and right recursion would make it quadratic.
  constexpr std::size_t longest_read = 200;
  const Symbols tokens = without_end_marker(input);
  ParseResult result{.method = Method::earley,
                     .ambiguous = false,
                     .chart_has_gaps = detail_ != Detail::trace || tokens.size() > longest_read};
  EarleyChart chart(grammar_, usable_, result.chart_has_gaps, limits_);
  const std::size_t position = scan_all(chart, tokens);
  Body expected = all_expected(grammar_, chart);
  result.accepted = position == tokens.size() && contains(expected, grammar_.end_marker());
  if (!result.accepted) {
    result.errors.push_back(inputs_.is_rewritten()
                                ? first_error(input)
                                : error_at(input, position, std::move(expected)));
  }
  if (result.accepted && detail_ != Detail::verdict) read_derivations(chart, result);
  if (detail_ == Detail::trace) copy_sets(grammar_, chart, result);
  return result;
}

void EarleyParser::list_edits(const TokenCursor& input, Symbols sentence,
                              ParseResult& result) const {
  EarleyChart chart(inputs_.get(), usable_in_inputs_, /*takes_shortcuts=*/true, limits_);
  Repair repair{Body(sentence.begin(), sentence.end())};
  result.errors.clear();
  std::size_t position = 0;
  auto next = sentence.begin();
  bool follows_edit = false;
  for (const StepKind kind : alignment(without_end_marker(input), sentence)) {
    if (kind != StepKind::match) {
      if (!follows_edit) {
        EarleyChart ended = chart;
        result.errors.push_back(error_at(input, position, all_expected(inputs_.get(), ended)));
      }
      result.errors.back().edits.push_back(
          {kind, kind == StepKind::skip ? none<SymbolId> : *next, input.text_at(position)});
      ++repair.cost;
    }
    follows_edit = kind != StepKind::match;
    if (kind != StepKind::skip) chart.scan(*next++);
    if (kind != StepKind::insert) ++position;
  }
  PARSEGEN_ASSERT(repair.cost > 0);
  result.repair = std::move(repair);
}

ParseResult EarleyParser::parse_and_repair(const TokenCursor& input) const {
  ParseResult result = parse(input);
  const Symbols tokens = without_end_marker(input);
  if (result.accepted) {
    result.repair = Repair{Body(tokens.begin(), tokens.end())};
    return result;
  }
  const std::optional<Body> sentence = nearest_sentence(inputs_, tokens, limits_);
  if (!sentence) return result;
  list_edits(input, *sentence, result);
  if (detail_ == Detail::verdict) return result;
  EarleyChart chart(grammar_, usable_, /*takes_shortcuts=*/true, limits_);
  const std::size_t taken = scan_all(chart, *sentence);
  PARSEGEN_ASSERT(taken == sentence->size());
  read_derivations(chart, result);
  return result;
}

}  // namespace parsegen
