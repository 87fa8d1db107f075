#include "analysis/derivable.hpp"
#include "analysis/recursion.hpp"
#include "analysis/sets.hpp"
#include "support/text.hpp"
#include "transform/left_corner.hpp"
#include "transform/steps.hpp"

namespace parsegen {
namespace {

/// The ways to treat one cycle, from the one that students expect to the one that always works.
enum class Treatment { textbook, nonempty, left_corner };

/// One attempt at the whole grammar, with a treatment for each cycle.
class Attempt {
 public:
  Attempt(const Grammar& grammar, const Recursion& recursion, const SymbolFlags& nullable,
          RewriteContext& context)
      : recursion_(recursion),
        nullable_(nullable),
        rules_(grammar, context),
        twins_(rules_, nullable),
        needed_(nullable) {
    for (const RuleId rule : grammar.all_rules()) {
      const Symbols body = grammar.body(rule);
      for (std::size_t i = 0; i < body.size(); ++i) {
        if (i > 0 || !recursion.together(grammar.head(rule), body[i])) needed_[body[i]] = true;
      }
    }
  }

  /// Returns false if substitution exploded.
  bool treat(const Body& cycle, Treatment treatment) {
    const Body members = treatment == Treatment::textbook ? cycle : start_nonempty(cycle);
    if (treatment != Treatment::left_corner) return substitute_in_order(members, treatment);
    Body retained;
    for (std::size_t i = 0; i < cycle.size(); ++i) {
      if (needed_[cycle[i]]) retained.push_back(members[i]);
    }
    left_corner_transform(rules_, twins_, members, retained);
    return true;
  }

  Grammar finish() {
    twins_.define_twins();
    return rules_.finish();
  }

 private:
  /// Rewrites the cycle so that no recursion hides behind a symbol that vanishes. Returns its new
  /// members.
  Body start_nonempty(const Body& cycle) {
    Body members;
    for (const SymbolId member : cycle) {
      members.push_back(twins_.twin(member));
      twins_.claim(member);
    }
    for (const SymbolId member : cycle) {
      Bodies bodies;
      for (const Body& body : Bodies(rules_.bodies(member))) {
        const Symbols corners = left_corners(body, nullable_);
        const bool recurs = std::any_of(corners.begin(), corners.end(), [&](SymbolId symbol) {
          return recursion_.together(member, symbol);
        });
        if (recurs || twins_.is_nullable(body)) {
          twins_.add_variants(body, bodies);
        } else {
          bodies.push_back(body);
        }
      }
      std::vector<Rewriter::Change> changes{{twins_.twin(member), std::move(bodies)}};
      if (nullable_[member]) changes.insert(changes.begin(), {member, {{twins_.twin(member)}, {}}});
      rules_.change(std::move(changes), formatted("Empty rules hide recursion in {}: spell out "
                                                  "which symbol is the first that does not vanish.",
                                                  rules_.text(member)));
    }
    return members;
  }

  bool substitute_in_order(const Body& members, Treatment treatment) {
    std::unordered_map<SymbolId, std::size_t> ranks;
    // Substitution is the textbook's method, but can grow exponentially. These let it finish on any
    // exercise, in symbols written, and keep its result in proportion to a large cycle.
    constexpr std::size_t free_symbols = 5'000;
    constexpr std::size_t most_growth = 10;
    std::size_t budget = free_symbols;
    for (const SymbolId member : members) {
      ranks.emplace(member, ranks.size());
      for (const Body& body : rules_.bodies(member)) budget += most_growth * (body.size() + 1);
    }
    for (const SymbolId member : members) {
      if (!substitute_earlier(member, ranks, budget)) return false;
      remove_immediate(member, treatment);
    }
    return true;
  }

  /// As in the textbook's loop, a body that has had one member substituted takes only later ones.
  bool substitute_earlier(SymbolId head, const std::unordered_map<SymbolId, std::size_t>& ranks,
                          std::size_t& budget) {
    std::vector<std::pair<Body, std::size_t>> waiting;
    const auto add = [&](SymbolId from, Symbols rest, std::size_t least_rank) {
      for (auto body = rules_.bodies(from).rbegin(); body != rules_.bodies(from).rend(); ++body)
        waiting.emplace_back(concatenated(*body, rest), least_rank);
    };
    add(head, {}, 0);
    Bodies bodies;
    std::vector<std::string> substituted;
    while (!waiting.empty()) {
      auto [body, least_rank] = std::move(waiting.back());
      waiting.pop_back();
      if (body.size() >= budget) return false;
      budget -= body.size() + 1;
      const auto rank = body.empty() ? ranks.end() : ranks.find(body.front());
      if (rank == ranks.end() || rank->second < least_rank || rank->second >= ranks.at(head)) {
        bodies.push_back(std::move(body));
        continue;
      }
      if (!contains(substituted, rules_.text(body.front())))
        substituted.push_back(rules_.text(body.front()));
      add(body.front(), Symbols(body).subspan(1), rank->second + 1);
    }
    if (substituted.empty()) return true;
    rules_.change(
        {{head, std::move(bodies)}},
        formatted(
            "{} is left-recursive through {}: substitute the rules of the earlier nonterminal.",
            rules_.text(head), listed(substituted, "and")));
    return true;
  }

  void remove_immediate(SymbolId head, Treatment treatment) {
    Bodies bases;
    Bodies tails;
    const Bodies bodies = rules_.bodies(head);
    for (const Body& body : bodies) {
      if (body.empty() || body.front() != head) {
        bases.push_back(body);
      } else if (const Symbols tail = Symbols(body).subspan(1);
                 treatment != Treatment::textbook && twins_.is_nullable(tail)) {
        twins_.add_variants(tail, tails);
      } else if (!tail.empty()) {
        tails.emplace_back(tail.begin(), tail.end());
      }
    }
    const std::string name = rules_.text(head);
    if (bases.size() == bodies.size()) return;
    if (bases.empty())
      return rules_.change(
          {{head, {}}},
          formatted("Every rule of {} starts with itself, so it derives nothing.", name));
    if (tails.empty())
      return rules_.change({{head, std::move(bases)}},
                           formatted("A rule by which {} derives only itself adds nothing.", name));
    const SymbolId rest = twins_.add_nonterminal(head, true);
    for (Body& body : bases) body.push_back(rest);
    for (Body& body : tails) body.push_back(rest);
    tails.emplace_back();
    rules_.change({{head, std::move(bases)}, {rest, std::move(tails)}},
                  formatted("{0} starts its own rules: begin with its other alternatives, and let "
                            "{1} repeat what followed {0}.",
                            name, rules_.text(rest)));
  }

  const Recursion& recursion_;
  const SymbolFlags& nullable_;
  Rewriter rules_;
  NonemptyTwins twins_;
  /// The nonterminals that are more than left corners within their own cycle.
  SymbolFlags needed_;
};

/// Where a nonterminal or the one that it was made from is defined, which tells its cycle.
std::unordered_set<std::uint32_t> places_still_recursive(const Grammar& grammar) {
  std::unordered_set<std::uint32_t> places;
  const Recursion recursion = Recursion::left(grammar, nullable_symbols(grammar));
  for (const Body& cycle : recursion.groups()) {
    for (const SymbolId member : cycle) places.insert(grammar.symbol(member).place.begin);
  }
  return places;
}

}  // namespace

Grammar remove_left_recursion(const Grammar& grammar, RewriteContext& context) {
  const SymbolFlags nullable = nullable_symbols(grammar);
  const Recursion recursion = Recursion::left(grammar, nullable);
  const std::vector<Body>& cycles = recursion.groups();
  std::vector<Treatment> treatments(cycles.size(), Treatment::textbook);
  const std::size_t earlier_steps = context.steps.size();
  for (;; context.steps.resize(earlier_steps)) {
    const std::vector<Treatment> tried = treatments;
    Attempt attempt(grammar, recursion, nullable, context);
    for (std::size_t i = 0; i < cycles.size(); ++i) {
      if (!attempt.treat(cycles[i], tried[i])) treatments[i] = Treatment::left_corner;
    }
    if (treatments != tried) continue;
    Grammar result = attempt.finish();
    const auto failed = places_still_recursive(result);
    for (std::size_t i = 0; i < cycles.size(); ++i) {
      const auto has_failed = [&](SymbolId member) {
        return failed.contains(grammar.symbol(member).place.begin);
      };
      if (tried[i] == Treatment::textbook &&
          std::any_of(cycles[i].begin(), cycles[i].end(), has_failed))
        treatments[i] = Treatment::nonempty;
    }
    if (treatments == tried) return result;
  }
}

}  // namespace parsegen
