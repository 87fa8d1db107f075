#include "views/sets_view.hpp"

#include "analysis/derivable.hpp"
#include "grammar/notation.hpp"
#include "support/text.hpp"
#include "views/grammar_view.hpp"

namespace parsegen {

SetsView::SetsView(const Grammar& grammar, bool with_reasons, const Limits& limits)
    : grammar_(grammar), first_(first_sets(grammar)), follow_(follow_sets(grammar, first_)) {
  if (first_non_operator_rule(grammar) == none<RuleId>) operator_sets_ = operator_sets(grammar);
  if (with_reasons) find_reasons(limits);
}

void SetsView::find_reasons(const Limits& limits) {
  const SetReasons reasons(grammar_, first_.nullable, limits);
  const auto vanishing = vanishing_rules(grammar_);
  reasons_.emplace();
  for (const SetKind set : {SetKind::first, SetKind::follow}) {
    for (const SymbolId owner : grammar_.nonterminals()) {
      for_each_member(
          set == SetKind::first ? first_.first[owner] : follow_[owner], [&](SymbolId member) {
            reasons_->push_back({set, owner, member, reasons.reason(set, owner, member).rule,
                                 reasons.explain(set, owner, member)});
          });
      if (set == SetKind::follow || !first_.nullable[owner]) continue;
      const Symbols body = grammar_.body(vanishing[owner]);
      reasons_->push_back(
          {set, owner, none<SymbolId>, vanishing[owner],
           body.empty() ? "the body is empty" : symbols_text(grammar_, body) + " ⇒* ε"});
    }
  }
}

void SetsView::show(Document& document) const {
  document.heading("FIRST and FOLLOW");
  document.table({.columns = {{"Nonterminal"}, {"Nullable"}, {"FIRST"}, {"FOLLOW"}},
                  .row_count = grammar_.nonterminals().size(),
                  .row = [&](std::size_t which) {
                    const SymbolId owner = grammar_.nonterminals()[which];
                    return row_of({grammar_.name(owner), first_.nullable[owner] ? "yes" : "no",
                                   set_text(grammar_, first_.first[owner], first_.nullable[owner]),
                                   set_text(grammar_, follow_[owner])});
                  }});
  document.heading("Predict sets");
  document.side_table({.columns = {{"No.", "", true}, {"Rule"}, {"Predict"}},
                       .row_count = grammar_.rules().size(),
                       .row = [&](std::size_t which) {
                         const RuleId rule = grammar_.rules()[which];
                         return row_of(
                             {std::to_string(grammar_.number(rule)), rule_text(grammar_, rule),
                              set_text(grammar_, predict_set(grammar_, rule, first_, follow_))});
                       }});
  if (operator_sets_) {
    document.heading("LEADING and TRAILING");
    document.side_table({.columns = {{"Nonterminal"}, {"LEADING"}, {"TRAILING"}},
                         .row_count = grammar_.nonterminals().size(),
                         .row = [&](std::size_t which) {
                           const SymbolId owner = grammar_.nonterminals()[which];
                           return row_of({grammar_.name(owner),
                                          set_text(grammar_, operator_sets_->leading[owner]),
                                          set_text(grammar_, operator_sets_->trailing[owner])});
                         }});
  }
  if (reasons_) show_reasons(document);
}

void SetsView::show_reasons(Document& document) const {
  document.heading("Why");
  document.table(
      {.columns = {{"Set"}, {"Member"}, {"Rule"}, {"Reason"}},
       .row_count = reasons_->size(),
       .row = [&](std::size_t which) {
         const Reason& reason = (*reasons_)[which];
         return row_of(
             {formatted("{}({})", reason.set == SetKind::first ? "FIRST" : "FOLLOW",
                        grammar_.name(reason.nonterminal)),
              reason.member == none<SymbolId> ? "ε" : symbol_text(grammar_, reason.member),
              reason.rule == none<RuleId> ? "" : numbered_rule(grammar_, reason.rule),
              reason.text});
       }});
}

void SetsView::write_sets(JsonWriter& json, const TerminalSets& sets, bool with_empty) const {
  json.object([&] {
    for (const SymbolId owner : grammar_.nonterminals()) {
      json.key(grammar_.key(owner)).open("[");
      for_each_member(sets[owner], [&](SymbolId member) { json.value(grammar_.key(member)); });
      if (with_empty && first_.nullable[owner]) json.value("ε");
      json.close("]");
    }
  });
}

void SetsView::write_reason(JsonWriter& json, const Reason& reason) const {
  json.key("set").value(reason.set == SetKind::first ? "first" : "follow");
  json.key("nonterminal").value(grammar_.key(reason.nonterminal));
  json.key("member").value(reason.member == none<SymbolId> ? "ε" : grammar_.key(reason.member));
  if (reason.rule != none<RuleId>) json.key("rule").value(grammar_.number(reason.rule));
  json.key("reason").value(reason.text);
}

void SetsView::write(JsonWriter& json) const {
  json.key("nullable").array(grammar_.nonterminals(), [&](SymbolId owner) {
    if (first_.nullable[owner]) json.value(grammar_.key(owner));
  });
  write_sets(json.key("first"), first_.first, /*with_empty=*/true);
  write_sets(json.key("follow"), follow_);
  if (operator_sets_) {
    write_sets(json.key("leading"), operator_sets_->leading);
    write_sets(json.key("trailing"), operator_sets_->trailing);
  }
  json.key("predict").object([&] {
    for (const RuleId rule : grammar_.rules()) {
      write_names(json.key(std::to_string(grammar_.number(rule))), grammar_,
                  members(predict_set(grammar_, rule, first_, follow_)));
    }
  });
  if (reasons_)
    json.key("why").objects(*reasons_, [&](const Reason& reason) { write_reason(json, reason); });
}

}  // namespace parsegen
