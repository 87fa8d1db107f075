#include "lexer/pattern_characters.hpp"

#include "support/text.hpp"
#include "support/unicode.hpp"

namespace parsegen {
namespace {

constexpr char32_t last_character = 0x10FFFF;
constexpr CharacterRange surrogates{0xD800, 0xDFFF};

/// Each class's name, and the two ends of each of its ranges.
constexpr std::pair<std::string_view, std::string_view> named_classes[] = {
    {"alpha", "AZaz"},
    {"digit", "09"},
    {"alnum", "09AZaz"},
    {"upper", "AZ"},
    {"lower", "az"},
    {"space", "\t\r  "},
    {"blank", "\t\t  "},
    {"xdigit", "09AFaf"},
    {"punct", "!/:@[`{~"},
    {"word", "09AZ__az"},
    {"print", " ~"},
    {"graph", "!~"},
    {"cntrl", {"\0\x1f\x7f\x7f", 4}}};

CharacterSet named_class(std::string_view name) {
  CharacterSet set;
  for (const auto& [known, ends] : named_classes) {
    for (std::size_t i = 0; known == name && i < ends.size(); i += 2)
      set.push_back({static_cast<char32_t>(ends[i]), static_cast<char32_t>(ends[i + 1])});
  }
  return set;
}

CharacterSet complement(CharacterSet ranges) {
  std::sort(ranges.begin(), ranges.end(),
            [](CharacterRange a, CharacterRange b) { return a.first < b.first; });
  CharacterSet others;
  char32_t next = 0;
  for (const CharacterRange range : ranges) {
    if (range.first > next) others.push_back({next, range.first - 1});
    next = std::max<char32_t>(next, range.last + 1);
  }
  if (next <= last_character) others.push_back({next, last_character});
  return others;
}

CharacterSet all_but(CharacterSet ranges) {
  ranges.push_back(surrogates);
  return complement(std::move(ranges));
}

CharacterSet only(char32_t character) {
  return {{character, character}};
}

char32_t take_character(PatternCursor& cursor) {
  const CodePoint point = code_point_at(cursor.text, cursor.at);
  cursor.at += point.length;
  return point.value;
}

char32_t read_hexadecimal(PatternCursor& cursor, std::size_t begin, std::size_t digits) {
  const bool is_braced = cursor.take("{");
  const std::string_view rest = cursor.text.substr(cursor.at);
  const std::string_view number = rest.substr(0, is_braced ? rest.find('}') : digits);
  const auto value = parse_number(number, 16);
  if (value) cursor.at += number.size();
  if (!value || (is_braced ? !cursor.take("}") : number.size() < digits))
    cursor.reject(begin, "this escape lacks its hexadecimal digits",
                  "write `\\x41`, `\\u0041` or `\\u{41}`");
  if (*value > last_character || (*value >= surrogates.first && *value <= surrogates.last))
    cursor.reject(begin, "no character has this number");
  return static_cast<char32_t>(*value);
}

CharacterSet read_escape(PatternCursor& cursor) {
  const std::size_t begin = cursor.at - 1;
  if (cursor.at_end()) cursor.reject(begin, "nothing follows this `\\`", "a backslash is `\\\\`");
  const char32_t letter = take_character(cursor);
  const bool digit_follows = !cursor.at_end() && is_digit(cursor.text[cursor.at]);
  switch (letter) {
    case 'n': return only('\n');
    case 'r': return only('\r');
    case 't': return only('\t');
    case 'f': return only('\f');
    case 'v': return only('\v');
    case 'x': return only(read_hexadecimal(cursor, begin, 2));
    case 'u': return only(read_hexadecimal(cursor, begin, 4));
    case 'd': return named_class("digit");
    case 'w': return named_class("word");
    case 's': return named_class("space");
    case 'D': return all_but(named_class("digit"));
    case 'W': return all_but(named_class("word"));
    case 'S': return all_but(named_class("space"));
    default: break;
  }
  if (letter == '0' && !digit_follows) return only(0);
  if (is_letter(letter) || is_digit(letter))
    cursor.reject(begin,
                  is_digit(letter)
                      ? "patterns have no octal escapes or back references"
                      : formatted("patterns have no escape {}", code(cursor.text.substr(begin, 2))),
                  R"(there are \n \r \t \f \v \0 \xHH \uHHHH \u{H} \d \w \s \D \W \S)");
  return only(letter);
}

CharacterSet read_class_member(PatternCursor& cursor) {
  const std::size_t begin = cursor.at;
  const std::size_t name_end = cursor.text.find(":]", begin + 2);
  if (name_end == std::string_view::npos || !cursor.take("[:"))
    return cursor.take("\\") ? read_escape(cursor) : only(take_character(cursor));
  CharacterSet set = named_class(cursor.text.substr(cursor.at, name_end - cursor.at));
  cursor.at = name_end + 2;
  if (set.empty())
    cursor.reject(begin, "no class has this name",
                  "the names are " + join(named_classes, ", ", [](auto one) { return one.first; }));
  return set;
}

bool is_single(const CharacterSet& set) {
  return set.size() == 1 && set[0].first == set[0].last;
}

CharacterSet read_class(PatternCursor& cursor) {
  const std::size_t begin = cursor.at - 1;
  const bool is_negated = cursor.take("^");
  CharacterSet ranges;
  while (!cursor.take("]")) {
    if (cursor.at_end()) cursor.reject(begin, "this class has no `]`", "a bracket is `\\[`");
    const std::size_t member = cursor.at;
    CharacterSet set = read_class_member(cursor);
    const std::string_view rest = cursor.text.substr(cursor.at);
    if (is_single(set) && rest.size() > 1 && rest[1] != ']' && cursor.take("-")) {
      const CharacterSet last = read_class_member(cursor);
      if (!is_single(last) || last[0].first < set[0].first)
        cursor.reject(member, "a range must run from one character up to another",
                      "a hyphen is `\\-`");
      set[0].last = last[0].first;
    }
    ranges.insert(ranges.end(), set.begin(), set.end());
  }
  const std::string_view written = cursor.text.substr(begin, cursor.at - begin);
  if (written.starts_with("[:") && written.ends_with(":]") &&
      !named_class(written.substr(2, written.size() - 4)).empty())
    cursor.reject(begin, "a named class stands inside a class", formatted("write `[{}]`", written));
  if (ranges.empty()) cursor.reject(begin, "this class is empty", "a bracket in a class is `\\]`");
  CharacterSet set = all_but(is_negated ? std::move(ranges) : complement(std::move(ranges)));
  if (set.empty()) cursor.reject(begin, "this class leaves out every character");
  return set;
}

}  // namespace

CharacterSet read_characters(PatternCursor& cursor) {
  if (cursor.take("\\")) return read_escape(cursor);
  if (cursor.take("[")) return read_class(cursor);
  return cursor.take(".") ? all_but(only('\n')) : only(take_character(cursor));
}

}  // namespace parsegen
