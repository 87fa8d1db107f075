#include "views/diagnostic_view.hpp"

#include <map>

#include "support/text.hpp"
#include "support/unicode.hpp"

namespace parsegen {
namespace {

Ink ink_of(Severity severity) {
  return severity == Severity::error     ? Ink::red
         : severity == Severity::warning ? Ink::yellow
                                         : Ink::cyan;
}

std::string shown(std::string_view text) {
  std::string spaced(text);
  std::replace(spaced.begin(), spaced.end(), '\t', ' ');
  return printable(spaced);
}

/// The part of a line near a place, so that a line of a million tokens stays one line.
Span window_around(Span place, Span line, std::string_view text) {
  // Bytes on each side: a line that a person wrote is shown whole.
  constexpr std::uint32_t reach = 100;
  Span window{place.begin - std::min(place.begin - line.begin, reach),
              std::min(line.end, place.begin + reach)};
  while (window.begin < place.begin && is_continuation_byte(text[window.begin])) ++window.begin;
  while (window.end < line.end && is_continuation_byte(text[window.end])) ++window.end;
  return window;
}

std::string excerpt(const Diagnostic& diagnostic, const Source& source, std::size_t line_number,
                    const Style& style) {
  const Span place = diagnostic.place;
  const Span line = source.line_around(place.begin);
  const Span window = window_around(place, line, source.text());
  const std::string lead = window.begin > line.begin ? "..." : "";
  const std::size_t indent =
      lead.size() + display_width(shown(source.text({window.begin, place.begin})));
  const std::size_t length = display_width(
      shown(source.text({place.begin, std::clamp(place.end, place.begin, window.end)})));
  const std::string number = std::to_string(line_number);
  return formatted("  {} | {}{}{}\n  {} | {}{}\n", number, lead, shown(source.text(window)),
                   window.end < line.end ? "..." : "", std::string(number.size(), ' '),
                   std::string(indent, ' '),
                   style.painted(ink_of(diagnostic.severity),
                                 "^" + std::string(std::max<std::size_t>(length, 1) - 1, '~')));
}

}  // namespace

std::string diagnostic_text(const Diagnostic& diagnostic, const Source& source,
                            const Style& style) {
  const bool is_placed = diagnostic.place.is_known();
  const Position position = is_placed ? source.position(diagnostic.place.begin) : Position{};
  std::string place = source.name().empty() ? "parsegen" : printable(source.name());
  if (is_placed) place += formatted(":{}:{}", position.line, position.column);
  std::string text = formatted(
      "{} {} {} [{}]\n", style.painted(Ink::bold, place + ":"),
      style.painted(ink_of(diagnostic.severity), formatted("{}:", name_of(diagnostic.severity))),
      style.spelt(diagnostic.message), diagnostic.code);
  // A note is one line, unless it has more to say.
  if (is_placed && (diagnostic.severity != Severity::note || !diagnostic.help.empty()))
    text += excerpt(diagnostic, source, position.line, style);
  for (const std::string& detail : diagnostic.details)
    text += formatted("  {}\n", style.spelt(detail));
  if (!diagnostic.help.empty())
    text +=
        formatted("  {} {}\n", style.painted(Ink::green, "help:"), style.spelt(diagnostic.help));
  return text;
}

std::string diagnostics_text(std::span<const Diagnostic> diagnostics, const Source& source,
                             const Style& style) {
  // Of one code. More would push the other messages off the screen.
  constexpr std::size_t most = 20;
  std::map<std::string, std::size_t> counts;
  std::string text;
  for (const Diagnostic& diagnostic : diagnostics) {
    if (diagnostic.severity == Severity::error || ++counts[diagnostic.code] <= most)
      text += diagnostic_text(diagnostic, source, style);
  }
  for (const auto& [name, count] : counts) {
    if (count > most)
      text += diagnostic_text(
          {Severity::note, name, {}, formatted("{} more of this kind", count - most)}, source,
          style);
  }
  return text;
}

void write_diagnostic(JsonWriter& json, const Diagnostic& diagnostic, const Source& source) {
  const Position position =
      diagnostic.place.is_known() ? source.position(diagnostic.place.begin) : Position{0, 0};
  json.key("severity").value(name_of(diagnostic.severity));
  json.key("code").value(diagnostic.code);
  json.key("message").value(diagnostic.message);
  json.key("line").value(position.line);
  json.key("column").value(position.column);
  if (!diagnostic.help.empty()) json.key("help").value(diagnostic.help);
}

}  // namespace parsegen
