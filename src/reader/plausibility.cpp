// Every character beyond ASCII earns or loses points, about two for each byte that it took.
//
// A wrong reading gives itself away in several ways. GBK's `→` is `¡ú` in Windows-1252: a sign
// glued to a letter. `numéro` is `numιro` in Windows-1253: two scripts in one word. Russian in the
// wrong Cyrillic encoding has capitals within its words, and Korean read as GBK has few of the
// frequent ideographs. A right reading has arrows, and `ε` as a whole alternative.

#include "reader/plausibility.hpp"

#include <map>
#include <string>
#include <utility>

#include "support/text.hpp"
#include "support/unicode.hpp"

namespace parsegen {
namespace {

namespace points {
constexpr int arrow = 8;
constexpr int empty_string = 5;
constexpr int expected = 4;
constexpr int frequent_letter = 2;
constexpr int usual = 1;
constexpr int odd = -2;
constexpr int stray_byte = -10;
}  // namespace points

constexpr bool is_within(char32_t c, char32_t first, char32_t last) {
  return c >= first && c <= last;
}

bool is_kana(char32_t c) {
  return is_within(c, U'ぁ', U'ヶ') || c == U'ー';
}

bool is_one_of(std::u32string_view characters, char32_t c) {
  return characters.find(c) != std::u32string_view::npos;
}

std::optional<Script> alphabet_of(char32_t c) {
  if (is_letter(c) || (is_within(c, U'À', U'ž') && c != U'×' && c != U'÷')) return Script::latin;
  if (is_within(c, U'Ά', U'ώ')) return Script::greek;
  if (is_within(c, U'Ѐ', U'ґ')) return Script::cyrillic;
  return std::nullopt;
}

/// For the letters of `alphabet_of`.
char32_t small_letter(char32_t c) {
  if (is_upper(c) || is_within(c, U'À', U'Þ') || is_within(c, U'Α', U'Ϋ') ||
      is_within(c, U'А', U'Я'))
    return c + 0x20;
  if (is_within(c, U'Ѐ', U'Џ')) return c + 0x50;
  if (!is_within(c, U'Ā', U'ž') || c == U'İ') return c;
  const bool capitals_are_odd = is_within(c, U'Ĺ', U'ň') || c >= U'Ź';
  return (c % 2 == 1) == capitals_are_odd ? c + 1 : c;
}

class TextJudge {
 public:
  TextJudge(std::string_view text, const LegacyEncoding& encoding, const Characters& expected)
      : encoding_(encoding), expected_(expected) {
    for (std::size_t at = 0; at < text.size(); at += code_point_at(text, at).length)
      text_ += code_point_at(text, at).value;
    text_ += U'\n';
  }

  int total() && {
    int sum = 0;
    for (std::size_t at = 1; at + 1 < text_.size();) {
      std::size_t end = at;
      while (alphabet_of(text_[end])) ++end;
      if (end > at) {
        sum += word(at, end);
      } else if (text_[end++] >= 0x80) {
        sum += sign_or_ideograph(at);
      } else if (text_[at] == '\n') {
        sum += end_line();
      }
      at = end;
    }
    return sum + end_line() + points::odd * letters_outside_one_language();
  }

 private:
  [[nodiscard]] bool is_east_asian() const { return encoding_.script >= Script::chinese; }
  [[nodiscard]] int bonus(char32_t c) const { return expected_.contains(c) ? points::expected : 0; }

  [[nodiscard]] bool is_whole_alternative(std::size_t at) const {
    const char32_t before = text_[text_.find_last_not_of(U" \t　", at - 1)];
    const char32_t after = text_[text_.find_first_not_of(U" \t　", at + 1)];
    return is_one_of(U"|｜/>=＝:→⇒", before) && (is_one_of(U"|｜/;.,#%\r\n", after));
  }

  /// In `a | å | ä | ö`, which is `a | ε | δ | φ` in Windows-1253, no letter is the empty string.
  int end_line() {
    const bool lists_letters = std::exchange(other_lone_letters_, 0) > 0;
    return std::exchange(empty_strings_, 0) * (lists_letters ? 0 : points::empty_string);
  }

  int lone_letter(std::size_t at) {
    const char32_t c = text_[at];
    if (is_whole_alternative(at))
      ++(c == U'ε' || (c == U'λ' && is_east_asian()) ? empty_strings_ : other_lone_letters_);
    // Wingdings has its arrow at `à`.
    if (alphabet_of(c) == Script::latin && c != U'à') ++latin_letters_[small_letter(c)];
    return bonus(c) + (c == U'ε' && is_east_asian() ? points::frequent_letter : 0);
  }

  int word(std::size_t begin, std::size_t end) {
    const std::u32string_view letters = std::u32string_view(text_).substr(begin, end - begin);
    const auto ascii = std::count_if(letters.begin(), letters.end(), is_letter);
    if (static_cast<std::size_t>(ascii) == letters.size()) return 0;
    if (letters.size() == 1) return lone_letter(begin);
    int sum = 0;
    for (std::size_t at = begin; at < end; ++at) {
      if (text_[at] < 0x80) continue;
      if (alphabet_of(text_[at]) == Script::latin) {
        sum += latin_letter(at, ascii > 0);
      } else {
        sum += ascii > 0 ? points::odd : other_letter(at);
      }
    }
    return sum;
  }

  [[nodiscard]] bool is_capital_within_word(std::size_t at) const {
    const char32_t before = text_[at - 1];
    return small_letter(text_[at]) != text_[at] && alphabet_of(before) &&
           small_letter(before) == before;
  }

  int latin_letter(std::size_t at, bool word_has_ascii) {
    const char32_t c = text_[at];
    ++latin_letters_[small_letter(c)];
    if (expected_.contains(c)) return points::expected;
    // Icelandic has this letter at the start of a word. Elsewhere it is likelier the Turkish `ş`.
    if (c == U'þ' && alphabet_of(text_[at - 1])) return 0;
    const bool is_crowded = text_[at - 1] >= 0x80 && text_[at + 1] >= 0x80;
    return !word_has_ascii || is_crowded || is_capital_within_word(at) ? points::odd
                                                                       : points::frequent_letter;
  }

  [[nodiscard]] int other_letter(std::size_t at) const {
    const char32_t c = text_[at];
    if (expected_.contains(c) && c != U'ε') return points::expected;
    const char32_t small = small_letter(c);
    if (alphabet_of(c) != encoding_.script || is_capital_within_word(at) ||
        (c == U'ς' && alphabet_of(text_[at + 1])) || is_one_of(U"ΰΐϊϋъђѓѕљњћќџ", small))
      return points::odd;
    if (!is_one_of(encoding_.letters, small)) return 0;
    return c == small ? points::frequent_letter : points::usual;
  }

  [[nodiscard]] int ideograph(std::size_t at) const {
    const char32_t c = text_[at];
    if (expected_.contains(c)) return 2 * points::expected;
    // An accented letter and the one after it can pass for an ideograph within a Latin word.
    const bool splits_word = (is_letter(text_[at - 1]) || is_letter(text_[at + 1])) &&
                             text_[at - 1] < 0x80 && text_[at + 1] < 0x80;
    if (splits_word) return 0;
    if (is_one_of(encoding_.letters, c) || (is_kana(c) && encoding_.script == Script::japanese))
      return 2 * points::frequent_letter + points::usual;
    const bool is_native = encoding_.script == Script::korean ? c >= U'가' : !is_kana(c);
    return is_native ? 0 : points::odd;
  }

  [[nodiscard]] int sign_or_ideograph(std::size_t at) const {
    const char32_t c = text_[at];
    if (c == replacement_character) return points::stray_byte;
    if (c == U'→' || c == U'⇒') return points::arrow;
    if (is_kana(c) || is_within(c, U'一', U'鿿') || is_within(c, U'가', U'힣'))
      return ideograph(at);
    if (is_east_asian()) {
      const bool is_usual =
          is_within(c, U'！', U'～') || is_one_of(U"　、。・「」《》〈〉‘’“”…—∣∈≠≤≥", c);
      return bonus(c) + (is_usual ? 2 * points::usual : points::odd);
    }
    const auto is_foreign = [&](char32_t other) { return other >= 0x80 && other != c; };
    if (is_one_of(U"\u00A0‘’“”„«»…–—", c)) return bonus(c);
    const bool is_embedded =
        is_letter(text_[at - 1]) && is_lower(text_[at + 1]) && !is_one_of(U"¦®´·", c);
    if (is_foreign(text_[at - 1]) || is_foreign(text_[at + 1]) || is_embedded)
      return bonus(c) + points::odd;
    return bonus(c) + (is_one_of(U"€£¦®©§°±×÷¬·•´ªº¿¡µ²³¹½¶¢¥¤№", c) ? points::usual : points::odd);
  }

  [[nodiscard]] int letters_outside_one_language() const {
    int all = 0;
    for (const auto& [letter, count] : latin_letters_) all += count;
    int best = 0;
    for (std::u32string_view rest = encoding_.letters;
         encoding_.script == Script::latin && !rest.empty();) {
      const std::u32string_view language = rest.substr(0, rest.find(U' '));
      rest.remove_prefix(std::min(rest.size(), language.size() + 1));
      int inside = 0;
      for (const auto& [letter, count] : latin_letters_)
        inside += is_one_of(language, letter) ? count : 0;
      best = std::max(best, inside);
    }
    return all - best;
  }

  const LegacyEncoding& encoding_;
  const Characters& expected_;
  /// Between two line ends, so that every character has neighbours.
  std::u32string text_ = U"\n";
  std::map<char32_t, int> latin_letters_;
  /// Whole alternatives of one letter in the present line.
  int empty_strings_ = 0;
  int other_lone_letters_ = 0;
};

}  // namespace

int plausibility(std::string_view text, const LegacyEncoding& encoding,
                 const Characters& expected) {
  return TextJudge(text, encoding, expected).total();
}

}  // namespace parsegen
