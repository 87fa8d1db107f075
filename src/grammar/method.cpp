#include "grammar/method.hpp"

namespace parsegen {
namespace {

struct MethodNames {
  std::string_view key;
  std::string_view title;
};

constexpr std::array<MethodNames, 9> method_names{{
    {"ll1", "LL(1)"},
    {"lr0", "LR(0)"},
    {"slr", "SLR(1)"},
    {"lalr", "LALR(1)"},
    {"ielr", "IELR(1)"},
    {"lr1", "LR(1)"},
    {"op", "operator precedence"},
    {"backtrack", "backtracking"},
    {"earley", "Earley"},
}};

}  // namespace

std::string_view key_of(Method method) {
  return method_names[static_cast<std::size_t>(method)].key;
}

std::string_view title_of(Method method) {
  return method_names[static_cast<std::size_t>(method)].title;
}

std::optional<Method> method_named(std::string_view key) {
  for (std::size_t i = 0; i < method_names.size(); ++i) {
    if (method_names[i].key == key) return static_cast<Method>(i);
  }
  return std::nullopt;
}

}  // namespace parsegen
