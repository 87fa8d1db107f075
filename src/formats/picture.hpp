#pragma once

#include <string>
#include <vector>

#include "formats/style.hpp"

namespace parsegen {

/// A graph or a tree, apart from its layout.
struct Picture {
  enum class Shape { box, round, plain };

  struct Vertex {
    std::string title;
    /// Left-aligned, under the title.
    std::vector<std::string> lines;
    Shape shape = Shape::round;
    bool accepts = false;
    /// Draws the eye, as to a conflict.
    bool marked = false;
  };

  struct Arrow {
    std::size_t from;
    std::size_t to;
    std::string label;
    bool dashed = false;
    bool marked = false;
  };

  /// Trees run downwards and keep their children's order. Other graphs run to the right.
  bool is_tree = false;
  std::vector<Vertex> vertices;
  std::vector<Arrow> arrows;

  /// How hard it is to lay out. Each arrow more than a tree would have can cross all the others.
  [[nodiscard]] std::size_t intricacy() const {
    // `--max-layout` is stated in these units.
    constexpr std::size_t crossing_weight = 12;
    return vertices.size() +
           crossing_weight * (std::max(arrows.size(), vertices.size()) - vertices.size());
  }
};

/// In Graphviz's language. Vertex 5 has the name `n5`, and in SVG also that class.
[[nodiscard]] std::string dot_text(const Picture& picture, const Style& style);

}  // namespace parsegen
