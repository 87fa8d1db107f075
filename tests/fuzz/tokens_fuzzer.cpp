// The input is a grammar, a `!`, and the tokens to parse with each method.

#include <utility>

#include "formats/text_document.hpp"
#include "fuzz/exercise.hpp"
#include "lexer/name_splitter.hpp"
#include "load/load.hpp"
#include "parsing/parser.hpp"
#include "views/parse_view.hpp"

namespace parsegen::testing {
namespace {

void parse_with(const Grammar& grammar, Method method, Recovery recovery, std::string_view bytes) {
  Diagnostics diagnostics;
  const Limits limits = small_limits();
  const Parser parser = make_parser(
      grammar, {.method = method, .detail = Detail::trace, .recovery = recovery, .limits = limits},
      diagnostics);
  if (!parser.parse) return;
  const NameSplitter splitter(grammar);
  TokenCursor whole(grammar, splitter, "fuzz", decoded(bytes));
  const ParseResult result = parser.parse(whole);
  Output nowhere([](std::string_view) {});
  TextDocument document(nowhere, {});
  ParseView(grammar, result, whole, {true, true, true, true}, limits).show(document);
  if (!parser.streams) return;
  TokenCursor stream(grammar, splitter, "fuzz", [&] {
    return std::exchange(bytes, bytes.substr(std::min<std::size_t>(7, bytes.size()))).substr(0, 7);
  });
  static_cast<void>(parser.parse(stream));
}

void exercise_tokens(std::string_view text) {
  const std::size_t cut = std::min(text.find('!'), text.size());
  Diagnostics diagnostics;
  try {
    const std::optional<Grammar> grammar =
        load_grammar({"fuzz", decoded(text.substr(0, cut))}, {}, diagnostics);
    const auto method = static_cast<Method>(text.size() % 9);
    const auto recovery = static_cast<Recovery>(text.size() / 9 % 4);
    if (grammar)
      parse_with(*grammar, method, recovery, text.substr(std::min(cut + 1, text.size()), 100));
  } catch (const Failure&) {
    // A refusal is a fair answer.
  }
}

}  // namespace
}  // namespace parsegen::testing

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  parsegen::testing::exercise_tokens(parsegen::testing::text_of(data, size));
  return 0;
}
