#include "views/automaton_picture.hpp"

#include "grammar/notation.hpp"
#include "support/runs.hpp"
#include "support/text.hpp"

namespace parsegen {

Picture automaton_outline(const Grammar& grammar, const LrTable& table) {
  const Automaton& automaton = table.automaton;
  Picture picture;
  for (const StateId state : automaton.states.ids()) {
    picture.vertices.push_back(
        {.title = std::to_string(index(state)), .accepts = automaton.accepts(state)});
    for (const StateId target : automaton.targets[state])
      picture.arrows.push_back(
          {index(state), index(target), symbol_text(grammar, automaton.symbol(target))});
  }
  for (const LrConflict& conflict : table.conflicts)
    picture.vertices[index(conflict.state)].marked = true;
  return picture;
}

IdVector<StateId, std::string> conflict_notes(const Grammar& grammar, const LrTable& table) {
  IdVector<StateId, std::string> notes(table.automaton.size());
  for_each_run(table.conflicts, &LrConflict::state, [&](std::span<const LrConflict> conflicts) {
    std::vector<std::string> tokens;
    for (const LrConflict& conflict : conflicts)
      tokens.push_back(symbol_text(grammar, conflict.token));
    notes[conflicts.front().state] =
        formatted("{} conflict on {}", title_of(table.method), listed(tokens, "and"));
  });
  return notes;
}

}  // namespace parsegen
