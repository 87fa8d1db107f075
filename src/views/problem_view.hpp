#pragma once

#include "explain/conflict_text.hpp"
#include "explain/problem_text.hpp"
#include "formats/document.hpp"
#include "support/text.hpp"

namespace parsegen {

/// Shows a table's conflicts by problem if they have been explained, and else one by one.
template <class ParsingTable>
void show_conflicts(Document& document, const Grammar& grammar, const ParsingTable& table,
                    const Explanations& explanations) {
  for (const Problem& problem : explanations.problems) {
    Diagnostic described = describe(grammar, table, explanations, problem);
    if (!described.help.empty()) described.details.push_back("help: " + described.help);
    document.heading(described.message);
    document.lines(indented(std::move(described.details)));
  }
  for (std::size_t i = 0; explanations.each.empty() && i < table.conflicts.size(); ++i) {
    document.heading(conflict_title(grammar, table.conflicts[i]));
    document.lines(indented(conflict_details(grammar, table, table.conflicts[i])));
  }
}

}  // namespace parsegen
