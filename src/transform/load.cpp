#include "transform/load.hpp"

#include "analysis/useless.hpp"
#include "reader/textbook/textbook.hpp"

namespace parsegen {

std::optional<Grammar> load_grammar(const Source& source, const ReadOptions& options,
                                    Diagnostics& diagnostics) {
  std::optional<Draft> draft = textbook::read(source, options, diagnostics);
  if (!draft) return std::nullopt;
  Grammar grammar(std::move(*draft));
  warn_of_useless_symbols(grammar, Usefulness(grammar), diagnostics);
  return grammar;
}

}  // namespace parsegen
