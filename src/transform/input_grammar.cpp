// Note: taking the end marker out of a grammar
//
// A string w is a sentence if the start symbol derives w followed by any number of `$`. So this is
// the intersection of the grammar with the regular language T* $*, by the construction of
// Bar-Hillel, Perles and Shamir (1961), after which each `$` is erased. The automaton has two
// states, so a symbol X has three forms:
//
//   X          derives w                 (it stands before the end of the input)
//   last(X)    derives w where X ⇒* w $…  (the input may end within it)
//   silent(X)  derives ε where X ⇒* $…    (it stands after the end)
//
// Invariant: in a rule of last(A), plain forms come first, then at most one last form, then silent
// forms. `eol → ; | $` gives `eol → ;`, `last(eol) → ; | ε` and `silent(eol) → ε`.
//
// Silent forms are kept, though they derive only ε, so that each derivation here stands for one in
// the written grammar, and sentences that use all the rules here use all that can be used there.
// The choices of where the input ends share their suffixes, which keeps the size linear.

#include "transform/input_grammar.hpp"

#include "analysis/contexts.hpp"
#include "analysis/derivable.hpp"
#include "support/assert.hpp"
#include "support/text.hpp"
#include "transform/rewriter.hpp"

namespace parsegen {
namespace {

/// `$`, and the nonterminals that derive a string with it.
SymbolFlags symbols_with_end_marker(const Grammar& grammar) {
  const Jagged<SymbolId, ItemId> occurrences = useful_occurrences(grammar);
  SymbolFlags has_end(grammar.symbol_count());
  has_end[grammar.end_marker()] = true;
  for (Body waiting{grammar.end_marker()}; !waiting.empty();) {
    const SymbolId symbol = waiting.back();
    waiting.pop_back();
    for (const ItemId item : occurrences[symbol]) {
      const SymbolId head = grammar.head_of(item);
      if (!has_end[head]) waiting.push_back(head);
      has_end[head] = true;
    }
  }
  return has_end;
}

class EndMarkerRemoval {
 public:
  explicit EndMarkerRemoval(const Grammar& grammar)
      : grammar_(grammar),
        shortest_(grammar),
        has_end_(symbols_with_end_marker(grammar)),
        draft_{.symbols = grammar.draft().symbols},
        last_(grammar.symbol_count()),
        silent_(grammar.symbol_count()) {
    for (const SymbolId terminal : grammar.terminals()) {
      draft_.symbols[terminal].declared = true;
      last_[terminal] = {terminal};
    }
    for (const SymbolId symbol : grammar.nonterminals()) {
      last_[symbol] = {has_end_[symbol] ? fresh() : symbol};
      if (is_silent(symbol)) silent_[symbol] = {fresh()};
    }
    draft_.starts = last_[grammar.start()];
  }

  Grammar run() && {
    for (const RuleId rule : grammar_.rules()) {
      const SymbolId head = grammar_.head(rule);
      const Symbols body = grammar_.body(rule);
      if (contains(body, grammar_.error_token())) continue;
      add(head, Body(body.begin(), body.end()));
      if (has_end_[head]) add(last_[head].front(), last_form_of(body));
      if (shortest_.length(body) == 0) add(silent_[head].front(), silent_form_of(body));
    }
    return Grammar(std::move(draft_));
  }

 private:
  [[nodiscard]] bool is_silent(SymbolId symbol) const { return shortest_.length(symbol) == 0; }

  SymbolId fresh() {
    return draft_.symbols.add({formatted("#{}", draft_.symbols.size()), SymbolKind::nonterminal});
  }

  /// `$` has no plain form, so a rule that needs one is left out.
  void add(SymbolId head, Body body) {
    if (!contains(body, grammar_.end_marker())) draft_.rules.push_back({head, std::move(body)});
  }

  [[nodiscard]] Body silent_form_of(Symbols body) const {
    Body form;
    for (const SymbolId symbol : body)
      form.insert(form.end(), silent_[symbol].begin(), silent_[symbol].end());
    return form;
  }

  /// The first symbol that the input can end within, or the body's size.
  [[nodiscard]] std::size_t first_ending(Symbols body) const {
    std::size_t first = body.size();
    for (std::size_t at = body.size(); at-- > 0;) {
      if (has_end_[body[at]]) first = at;
      if (!is_silent(body[at])) break;
    }
    return first;
  }

  Body last_form_of(Symbols body) {
    const std::size_t first = first_ending(body);
    if (first == body.size()) return {body.begin(), body.end()};
    // The two forms of the suffix after `at`.
    Body last_suffix = last_[body.back()];
    Body silent_suffix = silent_[body.back()];
    for (std::size_t at = body.size() - 1; at-- > first;) {
      const SymbolId symbol = body[at];
      const SymbolId last = fresh();
      add(last, concatenated({&symbol, 1}, last_suffix));
      if (has_end_[symbol]) add(last, concatenated(last_[symbol], silent_suffix));
      last_suffix = {last};
      if (at == first) break;
      PARSEGEN_ASSERT(is_silent(symbol));
      const SymbolId silent = fresh();
      add(silent, concatenated(silent_[symbol], silent_suffix));
      silent_suffix = {silent};
    }
    return concatenated(body.first(first), last_suffix);
  }

  const Grammar& grammar_;
  ShortestStrings shortest_;
  SymbolFlags has_end_;
  Draft draft_;
  /// Each symbol's form: one symbol, or none for `$`.
  IdVector<SymbolId, Body> last_;
  IdVector<SymbolId, Body> silent_;
};

/// Most forms are never needed, and some have no rules.
Grammar with_useful_forms(const Grammar& forms) {
  const Usefulness usefulness(forms);
  Draft draft = forms.draft();
  std::vector<DraftRule> all = std::exchange(draft.rules, {});
  for (const RuleId rule : forms.rules()) {
    if (usefulness.is_useful(forms, rule)) draft.rules.push_back(std::move(all[index(rule) - 1]));
  }
  const bool is_empty_language = draft.rules.empty();
  if (is_empty_language) draft.rules.push_back({forms.start(), {forms.start()}});
  return Grammar(std::move(draft));
}

}  // namespace

bool has_symbol_of_no_input(const Grammar& grammar) {
  for (const RuleId rule : grammar.rules()) {
    const Symbols body = grammar.body(rule);
    if (contains(body, grammar.end_marker()) || contains(body, grammar.error_token())) return true;
  }
  return false;
}

InputGrammar::InputGrammar(const Grammar& written) : written_(written) {
  if (!has_symbol_of_no_input(written)) return;
  rewritten_ = std::make_shared<Grammar>(with_useful_forms(EndMarkerRemoval(written).run()));
  PARSEGEN_ASSERT(rewritten_->end_marker() == written.end_marker());
}

}  // namespace parsegen
