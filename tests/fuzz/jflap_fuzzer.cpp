#include "fuzz/exercise.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  parsegen::testing::exercise_grammar(parsegen::testing::text_of(data, size),
                                      parsegen::Notation::jflap);
  return 0;
}
