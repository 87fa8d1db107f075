#include "support/unicode.hpp"

#include <algorithm>
#include <span>
#include <utility>

#include "support/text.hpp"

namespace parsegen {
namespace {

struct Run {
  char32_t first, last;
  unsigned value;
};
struct Decomposition {
  char32_t whole, first, second;
  unsigned composes;
};
struct Composition {
  char32_t first, second, whole;
};

#include "support/unicode_tables.inc"

unsigned look_up(std::span<const Run> runs, char32_t value) {
  const auto run = std::partition_point(runs.begin(), runs.end(),
                                        [&](const Run& each) { return each.last < value; });
  return run != runs.end() && run->first <= value ? run->value : 0;
}

unsigned combining_class(char32_t value) {
  return look_up(combining_class_runs, value);
}

std::size_t width_of(char32_t value) {
  if (value < 0x300) return 1;
  return look_up(zero_width_runs, value) != 0 ? 0 : 1 + look_up(wide_runs, value);
}

void append_decomposed(std::u32string& text, char32_t value) {
  const auto* entry = std::partition_point(std::begin(decompositions), std::end(decompositions),
                                           [&](const auto& each) { return each.whole < value; });
  if (entry == std::end(decompositions) || entry->whole != value) return text.push_back(value);
  append_decomposed(text, entry->first);
  if (entry->second != 0) text.push_back(entry->second);
}

/// Hangul syllables compose by arithmetic (The Unicode Standard, section 3.12).
char32_t compose_hangul(char32_t first, char32_t second) {
  constexpr char32_t syllables = 0xAC00, leads = 0x1100, vowels = 0x1161, tails = 0x11A7;
  constexpr char32_t lead_count = 19, vowel_count = 21, tail_count = 28;
  if (first - leads < lead_count && second - vowels < vowel_count) {
    return syllables + ((first - leads) * vowel_count + second - vowels) * tail_count;
  }
  const bool lacks_tail = first - syllables < lead_count * vowel_count * tail_count &&
                          (first - syllables) % tail_count == 0;
  return lacks_tail && second - tails - 1 < tail_count - 1 ? first + second - tails : 0;
}

char32_t compose(char32_t first, char32_t second) {
  const auto* entry =
      std::partition_point(std::begin(compositions), std::end(compositions), [&](const auto& each) {
        return std::pair(each.first, each.second) < std::pair(first, second);
      });
  const bool found =
      entry != std::end(compositions) && entry->first == first && entry->second == second;
  return found ? entry->whole : compose_hangul(first, second);
}

void order_accents(std::u32string& text) {
  const auto is_accent = [](char32_t value) { return combining_class(value) != 0; };
  for (auto first = text.begin(); first != text.end();) {
    first = std::find_if(first, text.end(), is_accent);
    const auto last = std::find_if_not(first, text.end(), is_accent);
    std::stable_sort(first, last, [](char32_t a, char32_t b) {
      return combining_class(a) < combining_class(b);
    });
    first = last;
  }
}

}  // namespace

CodePoint code_point_at(std::string_view text, std::size_t position) {
  if (position >= text.size()) return {};
  const auto lead = static_cast<unsigned char>(text[position]);
  if (lead < 0x80) return {lead, 1};
  constexpr CodePoint invalid{replacement_character, 1};
  const std::size_t length = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
  if (lead < 0xC2 || lead > 0xF4 || position + length > text.size()) return invalid;
  char32_t value = lead & (0xFFU >> (length + 1));
  for (const char byte : text.substr(position + 1, length - 1)) {
    if (!is_continuation_byte(byte)) return invalid;
    value = value << 6 | (static_cast<unsigned char>(byte) & 0x3FU);
  }
  constexpr char32_t smallest[] = {0, 0, 0x80, 0x800, 0x10000};
  const bool surrogate = value >= 0xD800 && value <= 0xDFFF;
  return value < smallest[length] || value > 0x10FFFF || surrogate ? invalid
                                                                   : CodePoint{value, length};
}

void append_utf8(std::string& text, char32_t value) {
  if (value < 0x80) return text.push_back(static_cast<char>(value));
  const int trailing = value < 0x800 ? 1 : value < 0x10000 ? 2 : 3;
  text.push_back(static_cast<char>(0xFF80U >> trailing | value >> (6 * trailing)));
  for (int i = trailing - 1; i >= 0; --i) {
    text.push_back(static_cast<char>(0x80 | (value >> (6 * i) & 0x3F)));
  }
}

bool is_ascii(std::string_view text) {
  // Blocks of a fixed size let the compiler use vector instructions.
  constexpr std::size_t block = 64;
  unsigned char all = 0;
  for (; text.size() >= block; text.remove_prefix(block)) {
    for (std::size_t i = 0; i < block; ++i) all |= static_cast<unsigned char>(text[i]);
  }
  for (const char byte : text) all |= static_cast<unsigned char>(byte);
  return all < 0x80;
}

bool is_valid_utf8(std::string_view text) {
  if (is_ascii(text)) return true;
  for (std::size_t at = 0; at < text.size();) {
    const CodePoint point = code_point_at(text, at);
    if (!point.is_valid()) return false;
    at += point.length;
  }
  return true;
}

std::size_t count_code_points(std::string_view text) {
  if (is_ascii(text)) return text.size();
  return text.size() -
         static_cast<std::size_t>(std::count_if(text.begin(), text.end(), is_continuation_byte));
}

bool is_word_character(char32_t value) {
  return value < 0x80 ? is_identifier_character(value) : look_up(punctuation_runs, value) == 0;
}

std::size_t display_width(std::string_view text) {
  if (is_ascii(text)) return text.size();
  std::size_t width = 0;
  for (std::size_t at = 0; at < text.size();) {
    const CodePoint point = code_point_at(text, at);
    width += width_of(point.value);
    at += point.length;
  }
  return width;
}

std::string_view prefix_of_width(std::string_view text, std::size_t width) {
  std::size_t at = 0;
  for (std::size_t used = 0; at < text.size();) {
    const CodePoint point = code_point_at(text, at);
    used += width_of(point.value);
    if (used > width) break;
    at += point.length;
  }
  return text.substr(0, at);
}

std::string composed(std::string_view text) {
  if (is_ascii(text)) return std::string(text);
  std::u32string parts;
  for (std::size_t at = 0; at < text.size();) {
    const CodePoint point = code_point_at(text, at);
    append_decomposed(parts, point.value);
    at += point.length;
  }
  order_accents(parts);

  std::u32string joined;
  std::size_t base = 0;
  for (const char32_t part : parts) {
    const bool reaches_base =
        !joined.empty() &&
        (base + 1 == joined.size() || combining_class(joined.back()) < combining_class(part));
    if (const char32_t whole = reaches_base ? compose(joined[base], part) : 0) {
      joined[base] = whole;
      continue;
    }
    if (combining_class(part) == 0) base = joined.size();
    joined.push_back(part);
  }
  std::string result;
  for (const char32_t value : joined) append_utf8(result, value);
  return result;
}

}  // namespace parsegen
