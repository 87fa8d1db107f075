#include "report/state_cards.hpp"

#include "grammar/notation.hpp"
#include "support/unicode.hpp"
#include "views/automaton_picture.hpp"
#include "views/states_view.hpp"

namespace parsegen::report {
namespace {

struct CardSize {
  /// Of each part: the kernel, the closure and the moves.
  std::size_t lines;
  std::size_t lookahead_width;
};

/// A classroom automaton is shown whole. A larger one gets small cards, to keep the page light.
constexpr std::size_t most_states_in_full = 100;
constexpr CardSize full_card{.lines = 40, .lookahead_width = 110};
constexpr CardSize small_card{.lines = 8, .lookahead_width = 46};

void add_items(Html& html, const Grammar& grammar, const StatesView& view, StateId state,
               Items items, std::string_view part, CardSize size) {
  const std::size_t most = size.lines;
  if (items.empty()) return;
  html.add("<ul class=\"{0}\" aria-label=\"{0}\">", part);
  for (const ItemId item : items.first(std::min(items.size(), most))) {
    const std::string whole = item_text(grammar, item);
    const std::string lookaheads = view.item_line(state, item).substr(whole.size());
    const std::string_view kept = prefix_of_width(lookaheads, size.lookahead_width);
    html.add("<li>{}<small>{}{}</small>", escaped(whole), escaped(kept),
             kept.size() < lookaheads.size() ? "…" : "");
  }
  if (items.size() > most) html.add("<li>… {} more", items.size() - most);
  html.add("</ul>");
}

}  // namespace

void add_state_cards(Html& html, const Grammar& grammar, const LrTable& table,
                     const std::set<StateId>& states, const Limits& limits) {
  const CardSize size = table.automaton.size() > most_states_in_full ? small_card : full_card;
  const std::size_t most = size.lines;
  const StatesView view(grammar, table, limits);
  const auto notes = conflict_notes(grammar, table);
  html.add("<div class=\"cards\">\n");
  for (const StateId state : states) {
    html.add("<article id=\"{0}-{1}\" class=\"card{2}\"><h4>State {1}{3}</h4>", html.state_ids,
             index(state), notes[state].empty() ? "" : " marked",
             table.automaton.accepts(state) ? ", accepting" : "");
    add_items(html, grammar, view, state, table.automaton.kernel(state), "kernel", size);
    add_items(html, grammar, view, state, view.added_items(state), "closure", size);
    html.add("<p class=\"moves\">");
    std::size_t count = 0;
    for (const StateId target : table.automaton.targets[state]) {
      if (++count > most) continue;
      const std::string move = formatted(
          "{} ⇒ {}", escaped(symbol_text(grammar, table.automaton.symbol(target))), index(target));
      if (states.contains(target)) {
        html.add("<a href=\"#{}-{}\">{}</a> ", html.state_ids, index(target), move);
      } else {
        html.add("<span>{}</span> ", move);
      }
    }
    html.add("{}</p>", count > most ? formatted("… {} more", count - most) : "");
    if (!notes[state].empty()) html.add("<p class=\"alarm\">{}</p>", escaped(notes[state]));
    html.add("</article>\n");
  }
  html.add("</div>\n");
}

}  // namespace parsegen::report
