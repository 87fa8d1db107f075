#pragma once

// Part of a test program: prints what a generated parser makes of a line, in the JSON of `parse`.

#include <iostream>
#include <string>

template <class Node>
void print_tree(const Node& node) {
  std::cout << "{\"symbol\":\"" << name_of(node.symbol) << '"';
  if (node.rule != 0) {
    std::cout << ",\"children\":[";
    for (const Node& child : node) {
      if (&child != node.begin()) std::cout << ',';
      print_tree(child);
    }
    std::cout << ']';
  }
  std::cout << '}';
}

template <class Tree, class Verdict>
void print_result(const Tree& parsed, const Verdict& recognised) {
  if (parsed.errors.size() != recognised.errors.size()) std::cout << "recognise differs";
  if (parsed.value) print_tree(parsed.value->root());
  for (const auto& error : recognised.errors) {
    std::cout << error.position.column << ":[";
    for (const auto& symbol : error.expected)
      std::cout << (&symbol == error.expected.data() ? "\"" : ",\"") << name_of(symbol) << '"';
    std::cout << ']';
  }
  std::cout << '\n';
}
