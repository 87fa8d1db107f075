#include "codegen/cpp_text.hpp"

#include <charconv>
#include <utility>

#include "support/unicode.hpp"

namespace parsegen::codegen {
namespace {

constexpr std::size_t line_width = 100;

constexpr std::string_view punctuation = "!\"#$%&'()*+,-./:;<=>?@[\\]^`{|}~";
constexpr std::string_view punctuation_names[] = {
    "bang",      "quote", "hash",     "dollar",  "percent",  "amp",    "prime",    "lparen",
    "rparen",    "star",  "plus",     "comma",   "minus",    "dot",    "slash",    "colon",
    "semicolon", "less",  "equal",    "greater", "question", "at",     "lbracket", "backslash",
    "rbracket",  "caret", "backtick", "lbrace",  "bar",      "rbrace", "tilde"};

constexpr std::string_view reserved_words =
    " alignas alignof and and_eq asm auto bitand bitor bool break case catch char char8_t char16_t"
    " char32_t class compl concept const consteval constexpr constinit const_cast continue co_await"
    " co_return co_yield decltype default delete do double dynamic_cast else enum explicit export"
    " extern false float for friend goto if inline int long mutable namespace new noexcept not"
    " not_eq nullptr operator or or_eq private protected public register reinterpret_cast requires"
    " return short signed sizeof static static_assert static_cast struct switch template this"
    " thread_local throw true try typedef typeid typename typeof union unsigned using virtual void"
    " volatile wchar_t while xor xor_eq assert errno linux unix offsetof stdin stdout stderr"
    " EOF NULL ";

/// These can make source read differently from how it compiles, and compilers warn of them.
bool changes_direction(char32_t c) {
  return (c >= 0x2028 && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069) || c == 0x200E || c == 0x200F;
}

}  // namespace

std::string string_literal(std::string_view text) {
  std::string literal = "\"";
  for (const char c : text) {
    const auto byte = static_cast<unsigned char>(c);
    if (c == '"' || c == '\\' || (c == '?' && literal.back() == '?')) literal += '\\';
    literal += byte < ' ' || byte > '~' ? formatted("\\{:03o}", byte) : std::string(1, c);
  }
  return literal + '"';
}

std::string comment_text(std::string_view text) {
  const std::string line = printable(text);
  std::string safe;
  for (std::size_t at = 0; at < line.size();) {
    const CodePoint point = code_point_at(line, at);
    safe += changes_direction(point.value) ? formatted("<U+{:04X}>", std::uint32_t{point.value})
                                           : line.substr(at, point.length);
    at += point.length;
  }
  // A backslash at the end, or its trigraph, would take the next line into the comment.
  const std::string_view end = trimmed(safe);
  return end.ends_with('\\') || end.ends_with("?\?/") ? safe + " //" : safe;
}

std::string words_of(std::string_view name) {
  const bool is_angled =
      name.size() > 2 && name.front() == '<' && name.back() == '>' && is_letter(name[1]);
  if (is_angled) name = name.substr(1, name.size() - 2);
  const bool has_letters = std::any_of(name.begin(), name.end(), is_letter);
  std::vector<std::string> words(1);
  for (std::size_t at = 0; at < name.size(); at += code_point_at(name, at).length) {
    const char c = name[at];
    if (is_letter(c) || is_digit(c)) {
      words.back() += c;
      continue;
    }
    const bool only_parts_words = has_letters && (c == '_' || c == '-' || c == ' ');
    if (!only_parts_words) {
      words.push_back(contains(punctuation, c) ? std::string(punctuation_names[punctuation.find(c)])
                      : c == '\n'
                          ? "newline"
                          : formatted("u{:04X}", std::uint32_t{code_point_at(name, at).value}));
    }
    words.emplace_back();
  }
  std::erase(words, "");
  return join(words, "_");
}

bool is_keyword_or_macro(std::string_view identifier) {
  return reserved_words.find(formatted(" {} ", identifier)) != std::string_view::npos;
}

bool is_reserved(std::string_view identifier) {
  return identifier.starts_with('_') || identifier.find("__") != std::string_view::npos ||
         (identifier.size() > 1 && std::none_of(identifier.begin(), identifier.end(), is_lower)) ||
         is_keyword_or_macro(identifier);
}

void Code::array(std::string_view name, std::span<const std::uint32_t> values,
                 std::string_view type) {
  if (type.empty())
    type = unsigned_type_for(values.empty() ? 0 : *std::max_element(values.begin(), values.end()));
  // C++ has no empty arrays.
  line("inline constexpr {} {}[] = {{{}", type, name, values.empty() ? "0" : "");
  constexpr std::size_t most_digits = 10;
  std::array<char, line_width + most_digits> row{' ', ' '};
  char* at = row.data() + 2;
  for (const std::uint32_t& value : values) {
    at = std::to_chars(at, row.data() + row.size() - 2, value).ptr;
    *at++ = ',';
    if (at < row.data() + line_width - most_digits && &value != &values.back()) continue;
    *at++ = '\n';
    text.append(row.data(), std::exchange(at, row.data() + 2));
  }
  line("}};");
}

void Code::wrapped(std::span<const std::string> words, std::size_t indent) {
  std::size_t column = 0;
  for (const std::string& word : words) {
    if (column > 0 && column + 1 + word.size() > line_width) {
      text += '\n';
      column = 0;
    }
    const std::size_t gap = column == 0 ? indent : 1;
    text.append(gap, ' ').append(word);
    column += gap + word.size();
  }
  if (column > 0) text += '\n';
}

}  // namespace parsegen::codegen
