#include "grammar/symbol_order.hpp"

#include <algorithm>

namespace parsegen {
namespace {

class Reordering {
 public:
  explicit Reordering(Draft& draft)
      : draft_(draft), used_(draft.symbols.size()), new_id_(draft.symbols.size(), none<SymbolId>) {
    ordered_.reserve(draft.symbols.size() + draft.starts.size() + 2);
    for (const DraftRule& rule : draft.rules) {
      for (const SymbolId symbol : rule.body) used_[symbol] = true;
    }
    for (const SymbolId start : draft.starts) used_[start] = true;
  }

  void run() && {
    place_terminals();
    for (const DraftRule& rule : draft_.rules) place(rule.head);
    place_all([&](SymbolId id, const Symbol&) { return used_[id]; });
    ordered_.add({added_start_name(), SymbolKind::added_start});
    renumber_references();
    draft_.symbols = std::move(ordered_);
  }

 private:
  void place(SymbolId id) {
    if (new_id_[id] == none<SymbolId>) new_id_[id] = ordered_.add(draft_.symbols[id]);
  }

  template <class Wanted>
  void place_all(Wanted wanted) {
    for (const SymbolId id : draft_.symbols.ids()) {
      if (wanted(id, draft_.symbols[id])) place(id);
    }
  }

  void place_terminals() {
    place_all([&](SymbolId id, const Symbol& symbol) {
      return symbol.kind < SymbolKind::end_marker && (used_[id] || symbol.declared);
    });
    const std::size_t shown = ordered_.size();
    place_all([](SymbolId, const Symbol& symbol) { return symbol.kind == SymbolKind::end_marker; });
    if (ordered_.size() == shown) ordered_.add({"$", SymbolKind::end_marker});
    const std::string& spelling = draft_.settings.end_marker;
    ordered_[id_at<SymbolId>(shown)].spelling = spelling.empty() ? "$" : spelling;
    // Names such as UMINUS only carry a precedence, and get no column.
    place_all(
        [](SymbolId, const Symbol& symbol) { return symbol.is_terminal() && symbol.precedence; });
    for (const DraftRule& rule : draft_.rules) {
      if (rule.notes.precedence_of != none<SymbolId>) place(rule.notes.precedence_of);
    }
    if (draft_.starts.size() == 1) return;
    for (const SymbolId start : draft_.starts) {
      ordered_.add({"YY_PARSE_" + draft_.symbols[start].spelling, SymbolKind::start_selector});
    }
  }

  [[nodiscard]] std::string added_start_name() const {
    std::string name = draft_.symbols[draft_.starts.front()].spelling;
    const auto is_taken = [&](const Symbol& symbol) { return symbol.spelling == name; };
    do {
      name += '\'';
    } while (std::any_of(ordered_.begin(), ordered_.end(), is_taken));
    return name;
  }

  void renumber_references() {
    const auto renumber = [&](SymbolId& id) { id = id == none<SymbolId> ? id : new_id_[id]; };
    for (DraftRule& rule : draft_.rules) {
      renumber(rule.head);
      renumber(rule.notes.precedence_of);
      std::for_each(rule.body.begin(), rule.body.end(), renumber);
    }
    std::for_each(draft_.starts.begin(), draft_.starts.end(), renumber);
    for (TokenPattern& pattern : draft_.settings.patterns) renumber(pattern.symbol);
  }

  Draft& draft_;
  SymbolFlags used_;
  IdVector<SymbolId, SymbolId> new_id_;
  IdVector<SymbolId, Symbol> ordered_;
};

}  // namespace

void put_symbols_in_order(Draft& draft) {
  Reordering(draft).run();
}

}  // namespace parsegen
