#include "analysis/chomsky.hpp"
#include "fuzz/exercise.hpp"
#include "load/load.hpp"
#include "reader/decode.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace parsegen;
  const std::string_view bytes = testing::text_of(data, size);
  testing::exercise_grammar(bytes, Notation::jflap);
  try {
    Diagnostics diagnostics;
    const auto general =
        load_phrase_structure({"fuzz", decoded(bytes)}, {.notation = Notation::jflap}, diagnostics);
    if (general && !diagnostics.has_errors()) static_cast<void>(chomsky_type(*general));
  } catch (const Failure&) {
    return 0;
  }
  return 0;
}
