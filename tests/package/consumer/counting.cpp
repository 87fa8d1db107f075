#include "counting.hpp"

#include <parsegen/analyser.hpp>

std::size_t count_slr_states(const char* grammar) {
  return parsegen::Analyser(grammar).check(parsegen::Method::slr).states;
}
