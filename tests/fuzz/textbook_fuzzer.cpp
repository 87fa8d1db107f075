#include "fuzz/exercise.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using parsegen::Notation;
  const std::optional<Notation> notations[] = {{}, {}, {}, Notation::ebnf, Notation::compact};
  parsegen::testing::exercise_grammar(parsegen::testing::text_of(data, size),
                                      notations[size % std::size(notations)]);
  return 0;
}
