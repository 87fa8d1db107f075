#include "support/text.hpp"

#include <charconv>
#include <numeric>

#include "support/unicode.hpp"

namespace parsegen {

std::string listed(std::vector<std::string> items, std::string_view conjunction, std::size_t most) {
  if (items.size() > most + 1) {
    const std::size_t rest = items.size() - most;
    items.resize(most);
    items.push_back(formatted("{} more", rest));
  }
  if (items.size() < 2) return join(items, "");
  const std::string last = std::move(items.back());
  items.pop_back();
  return formatted("{} {} {}", join(items, ", "), conjunction, last);
}

std::string counted(std::size_t count, std::string_view noun) {
  return formatted("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string code(std::string_view text) {
  // In columns: room for an ordinary rule, while a huge one cannot bury the message.
  constexpr std::size_t widest = 120;
  const std::string_view shown = prefix_of_width(text, widest);
  return formatted("`{}{}`", printable(shown), shown.size() < text.size() ? "..." : "");
}

std::string padded(std::string text, std::size_t width) {
  return text.append(width - std::min(width, display_width(text)), ' ');
}

std::string repeated(std::string_view text, std::size_t count) {
  std::string result;
  for (; count > 0; --count) result += text;
  return result;
}

std::vector<std::string> indented(std::vector<std::string> lines) {
  for (std::string& line : lines) line.insert(0, line.empty() ? "" : "  ");
  return lines;
}

std::string replaced(std::string_view text, std::string_view from, std::string_view to) {
  std::string result;
  for (std::size_t at = text.find(from); at != std::string_view::npos; at = text.find(from)) {
    result.append(text.substr(0, at)).append(to);
    text.remove_prefix(at + from.size());
  }
  return result.append(text);
}

std::string printable(std::string_view text) {
  std::string result;
  for (std::size_t at = 0, length = 1; at < text.size(); at += length) {
    const char c = text[at];
    const auto byte = static_cast<unsigned char>(c);
    length = byte < 0x80 ? 1 : code_point_at(text, at).length;
    if (c == '\n' || c == '\t' || c == '\r') {
      result += c == '\n' ? "\\n" : c == '\t' ? "\\t" : "\\r";
    } else if (byte < ' ' || (byte >= 0x7f && length == 1)) {
      result += formatted("\\x{:02x}", byte);
    } else {
      result += text.substr(at, length);
    }
  }
  return result;
}

bool is_identifier(std::string_view text) {
  return !text.empty() && !is_digit(text.front()) &&
         std::all_of(text.begin(), text.end(), is_identifier_character);
}

std::string lower_case(std::string_view text) {
  std::string result(text);
  for (char& c : result) {
    if (is_upper(c)) c = static_cast<char>(c - 'A' + 'a');
  }
  return result;
}

std::string capitalised(std::string_view text) {
  std::string result(text);
  if (!result.empty() && is_lower(result.front()))
    result.front() = static_cast<char>(result.front() - 'a' + 'A');
  return result;
}

std::string_view trimmed(std::string_view text) {
  while (!text.empty() && is_space(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_space(text.back())) text.remove_suffix(1);
  return text;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  for (std::size_t end = text.find(separator); end != std::string_view::npos;
       end = text.find(separator)) {
    parts.push_back(text.substr(0, end));
    text.remove_prefix(end + 1);
  }
  parts.push_back(text);
  return parts;
}

std::optional<std::uint64_t> parse_number(std::string_view text, int base) {
  std::uint64_t value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value, base);
  if (error != std::errc{} || end != text.data() + text.size()) return std::nullopt;
  return value;
}

std::size_t edit_distance(std::string_view one, std::string_view other) {
  const std::string a = lower_case(one);
  const std::string b = lower_case(other);
  std::vector<std::size_t> before(b.size() + 1);
  std::vector<std::size_t> above(b.size() + 1);
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (std::size_t i = 1; i <= a.size(); ++i) {
    before.swap(above);
    above.swap(row);
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      row[j] =
          std::min({above[j] + 1, row[j - 1] + 1, above[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      const bool swapped = i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1];
      if (swapped) row[j] = std::min(row[j], before[j - 2] + 1);
    }
  }
  return row.back();
}

std::optional<std::string_view> near_miss(std::string_view word,
                                          std::span<const std::string_view> candidates) {
  std::optional<std::string_view> best;
  // Two edits turn a short word into too many others for the guess to be worth making.
  constexpr std::size_t shortest_with_two_slips = 6;
  std::size_t too_far = word.size() < shortest_with_two_slips ? 2 : 3;
  for (const std::string_view candidate : candidates) {
    if (word.size() >= candidate.size() + too_far) continue;
    const std::size_t distance = edit_distance(word, candidate);
    if (distance >= too_far) continue;
    best = candidate;
    too_far = distance;
  }
  return best;
}

}  // namespace parsegen
