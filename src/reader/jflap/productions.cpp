#include "reader/jflap/productions.hpp"

#include <pugixml.hpp>

#include "support/text.hpp"

namespace parsegen::jflap {
namespace {

constexpr std::pair<std::string_view, std::string_view> other_structures[] = {
    {"fa", "finite automaton"},     {"pda", "pushdown automaton"}, {"turing", "Turing machine"},
    {"turingbb", "Turing machine"}, {"mealy", "Mealy machine"},    {"moore", "Moore machine"},
    {"re", "regular expression"},   {"lsystem", "L-system"}};

class Extractor {
 public:
  Extractor(std::string_view text, const Limits& limits) : text_(text), limits_(limits) {}

  std::vector<Production> run() && {
    pugi::xml_document document;
    const pugi::xml_parse_result parsed = document.load_buffer(
        text_.data(), text_.size(),
        pugi::parse_default | pugi::parse_ws_pcdata | pugi::parse_doctype, pugi::encoding_utf8);
    if (parsed.status == pugi::status_out_of_memory) throw std::bad_alloc();
    if (!parsed) {
      fail("syntax", place_at(parsed.offset, 1),
           "this is not well-formed XML: " + lower_case(parsed.description()));
    }
    require_grammar(document.document_element());
    std::size_t depth = 1;
    for (pugi::xml_node node = document.first_child(); !node.empty(); node = after(node, depth)) {
      if (node.type() == pugi::node_doctype)
        fail("syntax", place_at(node.offset_debug(), 1), "a JFLAP file has no DOCTYPE",
             "remove it");
      if (node.type() != pugi::node_element) continue;
      limits_.nesting.check(depth, "this element", place_of(node));
      if (std::string_view(node.name()) == "production") add(node);
    }
    return std::move(productions_);
  }

 private:
  /// The next node in the order of the text.
  static pugi::xml_node after(pugi::xml_node node, std::size_t& depth) {
    if (!node.first_child().empty()) {
      ++depth;
      return node.first_child();
    }
    for (; !node.empty() && node.next_sibling().empty(); --depth) node = node.parent();
    return node.next_sibling();
  }

  [[nodiscard]] Span place_at(std::ptrdiff_t offset, std::size_t length) const {
    const std::size_t begin = std::min(static_cast<std::size_t>(offset), text_.size());
    return Span::of(begin, std::min(begin + length, text_.size()));
  }

  [[nodiscard]] Span place_of(pugi::xml_node element) const {
    return place_at(element.offset_debug(), std::string_view(element.name()).size());
  }

  void require_grammar(pugi::xml_node root) const {
    const std::string_view type = trimmed(root.child_value("type"));
    if (std::string_view(root.name()) != "structure") {
      fail("foreign-format", place_of(root), "this is XML, but no JFLAP file",
           "write the rules as `A -> body`");
    }
    if (type == "grammar") return;
    if (!root.attribute("type").empty()) {
      fail("foreign-format", place_of(root),
           "this is a file of JFLAP 8, whose format parsegen does not read",
           "write the rules as `A -> body`, or save them with JFLAP 7");
    }
    std::string what = type.empty() ? "file with no type" : "file of type " + code(printable(type));
    for (const auto& [key, name] : other_structures) {
      if (key == type) what = name;
    }
    fail("foreign-format", place_of(type.empty() ? root : root.child("type")),
         formatted("this is a JFLAP {}, not a grammar", what),
         type == "fa" || type == "pda" ? "convert it to a grammar in JFLAP, and save that" : "");
  }

  /// pugixml leaves an unknown reference as it is, and ends the text at `&#0;`.
  void require_known_references(Span place) const {
    const std::string_view written = text_.substr(place.begin, place.end - place.begin);
    constexpr std::string_view names[] = {"lt", "gt", "amp", "quot", "apos"};
    for (std::size_t at = 0; (at = written.find('&', at)) != std::string_view::npos; ++at) {
      const std::size_t end = written.find(';', at);
      const std::string_view name =
          end == std::string_view::npos ? "" : written.substr(at + 1, end - at - 1);
      const std::uint64_t value = name.starts_with("#x")
                                      ? parse_number(name.substr(2), 16).value_or(0)
                                  : name.starts_with('#') ? parse_number(name.substr(1)).value_or(0)
                                                          : 0;
      const bool is_character =
          value > 0 && value <= 0x10FFFF && (value < 0xD800 || value > 0xDFFF);
      if (is_character || contains(names, name)) continue;
      fail("syntax", Span::of(place.begin + at, place.begin + at + 1),
           "this is no reference to a character", "write `&` itself as `&amp;`");
    }
  }

  [[nodiscard]] Side side_of(pugi::xml_node production, const char* name) const {
    const pugi::xml_node element = production.child(name);
    if (const pugi::xml_node second = element.next_sibling(name); !second.empty())
      fail("syntax", place_of(second), formatted("this production already has a `<{}>`", name));
    Side side{"", place_of(element.empty() ? production : element)};
    for (const pugi::xml_node piece : element.children()) {
      if (piece.type() == pugi::node_element)
        fail("syntax", place_of(piece), formatted("`<{}>` can hold only text", name));
      const auto begin = static_cast<std::size_t>(piece.offset_debug());
      const Span place = Span::of(begin, std::min(text_.find('<', begin), text_.size()));
      if (piece.type() == pugi::node_pcdata) require_known_references(place);
      if (side.text.empty()) side.place = place;
      side.text += piece.value();
    }
    return side;
  }

  void add(pugi::xml_node element) {
    Production production{side_of(element, "left"), side_of(element, "right")};
    if (production.left.text.empty() && production.right.text.empty()) return;
    limits_.rules.check(productions_.size() + 1, "the grammar", place_of(element));
    productions_.push_back(std::move(production));
  }

  std::string_view text_;
  const Limits& limits_;
  std::vector<Production> productions_;
};

}  // namespace

std::vector<Production> productions_in(std::string_view text, const Limits& limits) {
  return Extractor(text, limits).run();
}

}  // namespace parsegen::jflap
