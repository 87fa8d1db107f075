#include "views/comparison_view.hpp"

#include "grammar/notation.hpp"
#include "support/text.hpp"
#include "views/grammar_view.hpp"
#include "views/tree_view.hpp"

namespace parsegen {

void ComparisonView::show(Document& document) const {
  const std::string searched = "every string of up to " + counted(comparison.length, "token");
  if (!comparison.witness) {
    document.heading("No difference found");
    const std::string sampled =
        formatted(", and on {} of up to {}", counted(comparison.sampled, "longer sentence"),
                  counted(comparison.longest_sampled, "token"));
    return document.paragraph(
        formatted("The grammars agree on {}{}. That is not a proof that their languages are equal.",
                  searched, comparison.sampled > 0 ? sampled : ""));
  }
  const auto& [side, sentence, derivation] = *comparison.witness;
  const Grammar& grammar = *grammars[side];
  const std::vector<Form> forms = sentential_forms(
      grammar, tree_from_expansions(grammar, derivation), Direction::leftmost, output);
  document.heading("The languages differ");
  document.item(
      formatted("Only {} has: {}", printable(names[side]),
                sentence.empty() ? "ε, the empty sentence" : symbols_text(grammar, sentence)));
  document.item(sentence.size() <= comparison.length + 1
                    ? "No shorter string tells them apart."
                    : formatted("They agree on {}; a shorter difference than this may lie beyond.",
                                searched));
  document.heading("Leftmost derivation");
  document.table(derivation_table(grammar, forms));
}

void ComparisonView::write(JsonWriter& json) const {
  json.key("equal").value(!comparison.witness);
  json.key("length").value(comparison.length);
  json.key("sampled").value(comparison.sampled);
  if (!comparison.witness) {
    for (const char* key : {"sentence", "only_in", "derivation"}) json.key(key).null();
    return;
  }
  write_names(json.key("sentence"), *grammars[comparison.witness->side],
              comparison.witness->sentence);
  json.key("only_in").value(comparison.witness->side + 1);
  write_rule_numbers(json.key("derivation"), *grammars[comparison.witness->side],
                     comparison.witness->derivation);
}

}  // namespace parsegen
