#include "transform/left_corner.hpp"

#include "support/graph.hpp"
#include "support/text.hpp"

namespace parsegen {
namespace {

/// A rule `head → corner rest`, where the corner is a member; or with no corner, a rule `head →
/// rest`.
struct Climb {
  Node head;
  Node corner;
  Body rest;
};

/// A rest that can vanish becomes its non-empty variants and an empty one, which joins `units`.
std::vector<Climb> climbs_of(Rewriter& rules, NonemptyTwins& twins, Symbols members, Edges& units) {
  std::unordered_map<SymbolId, Node> nodes;
  for (const SymbolId member : members) nodes.emplace(member, nodes.size());
  std::vector<Climb> climbs;
  for (const SymbolId member : members) {
    for (const Body& body : Bodies(rules.bodies(member))) {
      const auto corner = nodes.find(body.front());
      if (corner == nodes.end()) {
        climbs.push_back({nodes[member], none<Node>, body});
        continue;
      }
      Bodies rests{Body(body.begin() + 1, body.end())};
      if (twins.is_nullable(rests.front())) {
        rests.front().clear();
        twins.add_variants(Symbols(body).subspan(1), rests);
        units.emplace_back(corner->second, nodes[member]);
      }
      for (Body& rest : rests) climbs.push_back({nodes[member], corner->second, std::move(rest)});
    }
  }
  return climbs;
}

}  // namespace

void left_corner_transform(Rewriter& rules, NonemptyTwins& twins, Symbols members,
                           Symbols retained) {
  Edges units;
  const std::vector<Climb> climbs = climbs_of(rules, twins, members, units);
  // Members on a cycle of unit rules derive the same, so they share one new nonterminal.
  const Components alike = strong_components(Graph::grouped(members.size(), units));
  std::vector<Rewriter::Change> changes;
  for (std::size_t goal = 0; goal < members.size(); ++goal) {
    const std::size_t own = changes.size();
    changes.push_back({members[goal], {}});
    if (!contains(retained, members[goal])) continue;
    // Nothing asks whether these can vanish, since they only ever come last.
    for (std::size_t i = 0; i < alike.nodes.size(); ++i)
      changes.push_back({twins.add_nonterminal(members[goal], true), {}});
    const auto after = [&](Node member) -> Rewriter::Change& {
      return changes[own + 1 + alike.component_of[member]];
    };
    for (const Climb& climb : climbs) {
      Rewriter::Change& change = climb.corner == none<Node> ? changes[own] : after(climb.corner);
      const Body body = concatenated(climb.rest, {&after(climb.head).head, 1});
      rules.reserve(body.size());
      if (body != Body{change.head}) change.bodies.push_back(body);
    }
    after(index(goal)).bodies.emplace_back();
  }
  rules.change(
      std::move(changes),
      formatted("Substituting within the cycle of {} would explode, so use the left-corner "
                "transform: each new "
                "nonterminal derives what remains once one member of the cycle has been seen.",
                rules.text(members.front())));
}

}  // namespace parsegen
