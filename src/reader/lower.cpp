#include "reader/lower.hpp"

#include <map>
#include <unordered_map>
#include <unordered_set>
#include <utility>

#include "support/assert.hpp"
#include "support/text.hpp"

namespace parsegen {
namespace {

struct SymbolUse {
  SymbolId symbol;
  bool is_quoted = false;

  auto operator<=>(const SymbolUse&) const = default;  // NOLINT(modernize-use-nullptr)
};

using Uses = std::vector<SymbolUse>;

/// Makes up the names of helper nonterminals, such as `item_list` and `<args_opt2>`.
class HelperNames {
 public:
  explicit HelperNames(const IdVector<SymbolId, Symbol>& symbols) {
    for (const Symbol& symbol : symbols) taken_.insert(symbol.spelling);
  }

  std::string fresh(std::string_view owner, Construct construct) {
    std::string stem = replaced(owner, "'", "");
    const bool is_angled = stem.starts_with('<');
    if (is_angled) stem.pop_back();
    stem += construct == Construct::group    ? "_group"
            : construct == Construct::option ? "_opt"
                                             : "_list";
    for (std::size_t& count = counts_[stem];;) {
      std::string name = formatted("{}{}{}", stem, ++count == 1 ? "" : std::to_string(count),
                                   is_angled ? ">" : "");
      if (taken_.insert(name).second) return name;
    }
  }

 private:
  std::unordered_set<std::string> taken_;
  std::unordered_map<std::string, std::size_t> counts_;
};

/// Renumbers the undeclared symbols in the order in which the plain rules use them, which is the
/// order of a table's columns.
void order_by_first_use(Draft& draft, SymbolId first_undeclared) {
  IdVector<SymbolId, SymbolId> new_id(draft.symbols.size(), none<SymbolId>);
  IdVector<SymbolId, Symbol> ordered;
  const auto renumber = [&](SymbolId& id) {
    if (id == none<SymbolId>) return;
    if (new_id[id] == none<SymbolId>) new_id[id] = ordered.add(std::move(draft.symbols[id]));
    id = new_id[id];
  };
  for (SymbolId id : IdRange<SymbolId>(0, index(first_undeclared))) renumber(id);
  for (DraftRule& rule : draft.rules) {
    renumber(rule.head);
    for (SymbolId& symbol : rule.body) renumber(symbol);
    renumber(rule.notes.precedence_of);
  }
  for (SymbolId& start : draft.starts) renumber(start);
  for (TokenPattern& pattern : draft.settings.patterns) renumber(pattern.symbol);
  draft.symbols = std::move(ordered);
}

/// Evaluates postfix nodes. Every finished node is a run of `uses_`, and `starts_` has where each
/// run begins. So a sequence or a plain group only forgets some starts, and copies nothing.
class Lowering {
 public:
  Lowering(RuleTree tree, const Limits& limits)
      : tree_(std::move(tree)),
        limits_(limits),
        draft_{std::move(tree_.symbols), {}, std::move(tree_.starts), std::move(tree_.settings)} {}

  Draft run() && {
    draft_.rules.reserve(tree_.alternatives.size() + tree_.actions.size());
    for (std::size_t which = 0; which < tree_.alternatives.size(); ++which) {
      written_ = &tree_.alternatives[which];
      uses_.clear();
      starts_.clear();
      for (const RuleNode& node : tree_.nodes_of(which)) evaluate(node);
      add_rule({written_->head, body_of(uses_), written_->notes});
      if (written_->has_next) continue;
      for (DraftRule& rule : std::exchange(helper_rules_, {})) add_rule(std::move(rule));
    }
    if (!helpers_.empty() && tree_.first_undeclared != none<SymbolId>)
      order_by_first_use(draft_, tree_.first_undeclared);
    return std::move(draft_);
  }

 private:
  static Body body_of(const Uses& uses) {
    Body body;
    body.reserve(uses.size());
    for (const SymbolUse& use : uses) body.push_back(use.symbol);
    return body;
  }

  void add_rule(DraftRule rule) {
    limits_.rules.check(draft_.rules.size() + 1, "the grammar", rule.notes.place);
    draft_.rules.push_back(std::move(rule));
  }

  void push(SymbolUse use) {
    starts_.push_back(uses_.size());
    uses_.push_back(use);
  }

  void evaluate(const RuleNode& node) {
    switch (node.kind) {
      case NodeKind::symbol: return push({node.symbol, node.is_quoted});
      case NodeKind::action: return push({action_marker(node.operand)});
      case NodeKind::sequence: return join_last(node.operand);
      case NodeKind::group:
        if (node.operand == 1) return;
        return push(helper(Construct::group, pop(node.operand), node.place));
      case NodeKind::option: return push(helper(Construct::option, pop(node.operand), node.place));
      case NodeKind::list: return push(helper(Construct::list, pop(node.operand), node.place));
      case NodeKind::nonempty_list: return push_nonempty_list(pop(node.operand), node.place);
    }
  }

  void join_last(std::size_t runs) {
    PARSEGEN_ASSERT(runs <= starts_.size());
    if (runs == 0) {
      starts_.push_back(uses_.size());
    } else {
      starts_.resize(starts_.size() - runs + 1);
    }
  }

  std::vector<Uses> pop(std::size_t runs) {
    PARSEGEN_ASSERT(runs > 0 && runs <= starts_.size());
    std::vector<Uses> choices(runs);
    for (auto choice = choices.rbegin(); choice != choices.rend(); ++choice) {
      choice->assign(uses_.begin() + static_cast<std::ptrdiff_t>(starts_.back()), uses_.end());
      uses_.resize(starts_.back());
      starts_.pop_back();
    }
    return choices;
  }

  /// `x+` is `x` and then `x*`.
  void push_nonempty_list(std::vector<Uses> choices, Span place) {
    // A name for a longer `x` keeps nested lists from doubling in length.
    constexpr std::size_t longest_repeated = 4;
    if (choices.size() > 1 || choices.front().size() > longest_repeated)
      choices = {{helper(Construct::group, choices, place)}};
    starts_.push_back(uses_.size());
    uses_.insert(uses_.end(), choices.front().begin(), choices.front().end());
    uses_.push_back(helper(Construct::list, choices, place));
  }

  SymbolId action_marker(std::size_t which) {
    MidRuleAction& action = tree_.actions[which];
    const std::string name = formatted("{}@{}", action.has_value ? "" : "$", which + 1);
    const SymbolId marker =
        draft_.symbols.add({name, SymbolKind::action_marker, action.notes.place});
    action.notes.origin = {Construct::action, written_->notes.place};
    add_rule({marker, {}, std::move(action.notes)});
    return marker;
  }

  /// A helper for one name is called after it, and any other after the rule that holds it.
  [[nodiscard]] std::string_view owner_of(const std::vector<Uses>& choices) const {
    constexpr std::size_t longest_stem = 40;
    if (choices.size() == 1 && choices.front().size() == 1 && !choices.front().front().is_quoted) {
      const std::string& name = draft_.symbols[choices.front().front().symbol].spelling;
      if (name.size() < longest_stem &&
          std::all_of(name.begin(), name.end(), is_identifier_character))
        return name;
    }
    return draft_.symbols[written_->head].spelling;
  }

  /// The same construct gets the same helper, so that LR methods need not choose between twins.
  SymbolUse helper(Construct construct, const std::vector<Uses>& choices, Span place) {
    const auto [entry, is_new] = helpers_.try_emplace({construct, choices});
    if (!is_new) return {entry->second};
    if (!names_) names_.emplace(draft_.symbols);
    const SymbolId head = draft_.symbols.add(
        {names_->fresh(owner_of(choices), construct), SymbolKind::nonterminal, place});
    const RuleNotes notes{.place = place, .origin = {construct, written_->notes.place}};
    for (const Uses& choice : choices) {
      Body& body = helper_rules_.emplace_back(DraftRule{head, body_of(choice), notes}).body;
      if (construct == Construct::list) body.push_back(head);
    }
    if (construct != Construct::group) helper_rules_.push_back({head, {}, notes});
    limits_.rules.check(helper_rules_.size(), "the grammar", place);
    return {entry->second = head};
  }

  RuleTree tree_;
  const Limits& limits_;
  Draft draft_;

  const WrittenAlternative* written_ = nullptr;
  Uses uses_;
  std::vector<std::size_t> starts_;

  std::optional<HelperNames> names_;
  std::map<std::pair<Construct, std::vector<Uses>>, SymbolId> helpers_;
  std::vector<DraftRule> helper_rules_;
};

}  // namespace

Draft lowered(RuleTree tree, const Limits& limits) {
  return Lowering(std::move(tree), limits).run();
}

}  // namespace parsegen
