#include "report/forest.hpp"
#include "report/html.hpp"
#include "support/unicode.hpp"

namespace parsegen::report {
namespace {

/// In pixels, to suit the type that the page's style gives a tree.
constexpr std::size_t letter_width = 9;
constexpr std::size_t box_padding = 9;
constexpr std::size_t box_height = 26;
constexpr std::size_t level_height = 46;
constexpr std::size_t gap = 10;

std::size_t box_width(const Forest::Branch& branch) {
  return letter_width * display_width(branch.label) + 2 * box_padding;
}

/// Each subtree has a strip of its own, with its root above the middle of its children.
struct ForestLayout {
  struct Place {
    std::size_t strip_left = 0;
    std::size_t strip_width = 0;
    std::size_t children_width = 0;
    std::size_t x = 0;
    std::size_t y = gap / 2;
  };
  std::vector<Place> places;
  std::size_t width = 0;
  std::size_t height = 0;

  explicit ForestLayout(const Forest& forest) : places(forest.branches.size()) {
    std::vector<std::size_t> parents_first = forest.roots;
    for (std::size_t i = 0; i < parents_first.size(); ++i) {
      for (const std::size_t child : forest.branches[parents_first[i]].children)
        parents_first.push_back(child);
    }
    for (auto branch = parents_first.rbegin(); branch != parents_first.rend(); ++branch) {
      Place& place = places[*branch];
      for (const std::size_t child : forest.branches[*branch].children)
        place.children_width += places[child].strip_width;
      place.strip_width = std::max(place.children_width, box_width(forest.branches[*branch]) + gap);
    }
    for (const std::size_t root : forest.roots)
      places[root].strip_left = std::exchange(width, width + places[root].strip_width);
    for (const std::size_t branch : parents_first) {
      const Place& place = places[branch];
      std::size_t left = place.strip_left + (place.strip_width - place.children_width) / 2;
      for (const std::size_t child : forest.branches[branch].children) {
        places[child].strip_left = std::exchange(left, left + places[child].strip_width);
        places[child].y = place.y + level_height;
      }
      height = std::max(height, place.y + box_height + gap / 2);
    }
    for (auto branch = parents_first.rbegin(); branch != parents_first.rend(); ++branch)
      centre(forest.branches[*branch], places[*branch]);
  }

  void centre(const Forest::Branch& branch, Place& place) const {
    const std::size_t reach = (box_width(branch) + gap) / 2;
    const std::size_t middle =
        branch.children.empty()
            ? 0
            : (places[branch.children.front()].x + places[branch.children.back()].x) / 2;
    place.x =
        std::clamp(middle, place.strip_left + reach, place.strip_left + place.strip_width - reach);
  }
};

}  // namespace

std::string forest_svg(const Forest& forest, std::string_view description) {
  const ForestLayout layout(forest);
  Html svg;
  svg.add(
      R"(<svg class="tree" role="img" aria-label="{0}" width="{1}" height="{2}" viewBox="0 0 {1} {2}">)",
      escaped(description), layout.width, layout.height);
  for (std::size_t i = 0; i < forest.branches.size(); ++i) {
    const Forest::Branch& branch = forest.branches[i];
    const ForestLayout::Place& place = layout.places[i];
    for (const std::size_t child : branch.children) {
      svg.add(R"(<path data-since="{}" d="M{} {}L{} {}"/>)",
              std::max(branch.since, forest.branches[child].since), place.x, place.y + box_height,
              layout.places[child].x, layout.places[child].y);
    }
    svg.add(R"(<g data-since="{}"{}><rect x="{}" y="{}" width="{}" height="{}" rx="{}"/>)",
            branch.since, branch.is_decision ? " class=\"now\"" : "",
            place.x - box_width(branch) / 2, place.y, box_width(branch), box_height,
            branch.is_terminal ? 0 : box_height / 2);
    svg.add("<text x=\"{}\" y=\"{}\">{}</text></g>\n", place.x, place.y + box_height / 2,
            escaped(branch.label));
  }
  return svg.text + "</svg>";
}

}  // namespace parsegen::report
