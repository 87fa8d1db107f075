#include "check/baseline.hpp"

#include <nlohmann/json.hpp>

#include "support/text.hpp"

namespace parsegen {
namespace {

using Json = nlohmann::json;

constexpr std::string_view format_name = "parsegen-baseline";
constexpr int format_version = 1;
constexpr std::string_view rewrite_hint = "restore it, or write it again with `--write-baseline`";

Json parsed(const Source& source) {
  try {
    return Json::parse(source.text());
  } catch (const Json::parse_error& error) {
    const std::size_t at = std::min(std::max<std::size_t>(error.byte, 1) - 1, source.text().size());
    fail("baseline", Span::of(at, at), "this baseline is not valid JSON",
         std::string(rewrite_hint));
  }
}

/// The parts of an absolute path without `.` and `..`. The first is the root: empty, or a drive.
std::vector<std::string_view> normal_parts(std::string_view path) {
  std::vector<std::string_view> parts;
  for (const std::string_view part : split(path, '/')) {
    if (parts.empty() || (!part.empty() && part != "." && part != "..")) {
      parts.push_back(part);
    } else if (part == ".." && parts.size() > 1) {
      parts.pop_back();
    }
  }
  return parts;
}

}  // namespace

Baseline read_baseline(const Source& source) {
  Baseline baseline;
  try {
    const Json json = parsed(source);
    if (json.at("format").get<std::string>() != format_name)
      fail("baseline", {}, "this is not a parsegen baseline", std::string(rewrite_hint));
    if (json.at("version") != format_version) {
      fail("baseline", {},
           formatted("this baseline has version {}, but this parsegen reads version {}",
                     json.at("version").get<double>(), format_version),
           "use a later parsegen");
    }
    for (const auto& [path, conflicts] : json.at("grammars").get_ref<const Json::object_t&>()) {
      std::set<Signature>& known = baseline[path];
      for (const Json& conflict : conflicts.get_ref<const Json::array_t&>()) {
        known.insert({conflict.at("kind").get<std::string>(),
                      conflict.at("token").get<std::string>(),
                      conflict.at("rules").get<std::set<std::string>>()});
      }
    }
  } catch (const Json::exception& error) {
    const std::string_view cause = error.what();
    fail("baseline", {},
         formatted("this is not a parsegen baseline: {}",
                   trimmed(cause.substr(cause.find(']') + 1))),
         std::string(rewrite_hint));
  }
  return baseline;
}

std::string baseline_text(const Baseline& baseline) {
  Json grammars = Json::object();
  for (const auto& [path, conflicts] : baseline) {
    Json& list = grammars[path] = Json::array();
    for (const Signature& conflict : conflicts)
      list.push_back(
          {{"kind", conflict.kind}, {"token", conflict.token}, {"rules", conflict.rules}});
  }
  return Json{{"format", format_name}, {"version", format_version}, {"grammars", grammars}}.dump(
             2, ' ', false, Json::error_handler_t::replace) +
         "\n";
}

bool looks_like_baseline(std::string_view text) {
  std::string packed(text);
  std::erase_if(packed, [](char c) { return is_space(static_cast<unsigned char>(c)); });
  if (packed.starts_with(formatted(R"({{"format":"{}")", format_name))) return true;
  const Json json = Json::parse(text, /*cb=*/nullptr, /*allow_exceptions=*/false);
  const auto format = json.find("format");
  return format != json.end() && *format == std::string(format_name);
}

std::string baseline_key(const std::string& grammar_path, const std::string& baseline_path) {
  const std::vector<std::string_view> file = normal_parts(grammar_path);
  std::vector<std::string_view> folder = normal_parts(baseline_path);
  folder.pop_back();
  const auto [down, up] = std::mismatch(file.begin(), file.end(), folder.begin(), folder.end());
  const bool shares_root = down != file.begin();
  if (!shares_root) return join(file, "/");
  return repeated("../", folder.end() - up) + join(std::span(down, file.end()), "/");
}

std::set<Signature> recorded_conflicts(const Baseline& baseline, const std::string& key,
                                       bool is_only_grammar) {
  const auto entry =
      baseline.size() == 1 && is_only_grammar ? baseline.begin() : baseline.find(key);
  return entry == baseline.end() ? std::set<Signature>{} : entry->second;
}

}  // namespace parsegen
