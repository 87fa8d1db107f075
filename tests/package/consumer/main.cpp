#include <iostream>

#include "counting.hpp"
#include "sums_parser.hpp"
#include "words_parser.hpp"

int main() {
  const auto verdict = [](const auto& result) { return result ? "accepted" : "rejected"; };
  std::cout << count_slr_states("E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id\n")
            << " states, hello " << verdict(app::words::recognise("hello")) << ", n + n "
            << verdict(sums_parser::recognise("n + n")) << '\n';
}
