#include <parsegen/analyser.hpp>

#include <iostream>

#include "words_parser.hpp"

int main() {
  const parsegen::Analyser grammar("E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id\n");
  std::cout << grammar.check(parsegen::Method::slr).states << " states, hello "
            << (app::words::recognise("hello") ? "accepted" : "rejected") << '\n';
}
