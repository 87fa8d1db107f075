#include "views/op_table_view.hpp"

#include "explain/conflict_text.hpp"
#include "grammar/notation.hpp"
#include "support/text.hpp"
#include "views/grammar_view.hpp"

namespace parsegen {
namespace {

void write_relations(JsonWriter& json, std::uint8_t relations) {
  json.array(all_relations, [&](Relation relation) {
    if ((relations & relation) != 0) json.value(ascii_of(relation));
  });
}

Table settlements_of(const Grammar& grammar, const OpTable& table) {
  return {.columns = {{"Left"}, {"Right"}, {"Clash"}, {"Relation"}},
          .row_count = table.settled.size(),
          .row = [&](std::size_t which) {
            const OpCell& cell = table.settled[which];
            const std::uint8_t kept = table.at(cell.left, cell.right);
            return row_of({symbol_text(grammar, cell.left), symbol_text(grammar, cell.right),
                           relations_text(cell.relations),
                           kept == unrelated ? "error" : relations_text(kept)});
          }};
}

}  // namespace

void write_conflict(JsonWriter& json, const Grammar& grammar, const OpTable& /*table*/,
                    const OpCell& conflict) {
  json.key("left").value(grammar.key(conflict.left));
  json.key("right").value(grammar.key(conflict.right));
  write_relations(json.key("relations"), conflict.relations);
}

OpTableView::OpTableView(const Grammar& grammar, const OpTable& table, bool with_graph)
    : grammar_(grammar), table_(table), with_graph_(with_graph) {
  if (table.conflicts.empty()) functions_.emplace(grammar, table);
}

Table OpTableView::grid(std::string corner, std::size_t rows) const {
  Table table{TableKind::grid, {{std::move(corner)}}, rows};
  for (const SymbolId token : grammar_.terminals_and_end())
    table.columns.push_back({symbol_text(grammar_, token)});
  return table;
}

std::vector<Node> OpTableView::groups_in_order() const {
  std::vector<Node> order;
  std::vector<bool> seen(functions_->graph.size());
  for (const Node group : functions_->groups.component_of) {
    if (!seen[group]) order.push_back(group);
    seen[group] = true;
  }
  return order;
}

void OpTableView::show(Document& document) const {
  document.heading(
      formatted("Operator-precedence table: {}", conflict_count_text(table_.conflicts.size())));
  show_cells(document);
}

void OpTableView::show_cells(Document& document) const {
  Table relations = grid("", grammar_.terminals_and_end().size());
  relations.row = [&](std::size_t which) {
    const auto left = id_at<SymbolId>(which);
    Row row{{0, symbol_text(grammar_, left)}};
    for (const SymbolId right : table_.related_to(left)) {
      if (const std::uint8_t cell = table_.at(left, right); right <= grammar_.end_marker())
        row.push_back({index(right) + 1, relations_text(cell), std::popcount(cell) > 1});
    }
    return row;
  };
  relations.beside = rule_key(grammar_, /*augmented=*/false);
  document.table(relations);
  if (!table_.settled.empty()) {
    document.heading("Settled by precedence");
    document.side_table(settlements_of(grammar_, table_));
  }
  for (const OpCell& conflict : table_.conflicts) {
    document.heading(conflict_title(grammar_, conflict));
    document.lines(indented(conflict_details(grammar_, table_, conflict)));
  }
  show_functions(document);
}

void OpTableView::show_functions(Document& document) const {
  document.heading("Precedence functions");
  if (!functions_) return document.paragraph("None, since a cell holds several relations.");
  const auto names = [&](const auto& groups, std::string_view separator) {
    return join(groups, separator, [&](Node group) { return group_name(group); });
  };
  if (functions_->cycle.empty()) {
    Table values = grid("", 2);
    values.row = [&](std::size_t which) {
      Row row{{0, which == 0 ? "f" : "g"}};
      for (const SymbolId token : grammar_.terminals_and_end()) {
        row.push_back({row.size(), std::to_string(functions_->value(
                                       which == 0 ? PrecedenceFunctions::f(token)
                                                  : PrecedenceFunctions::g(token)))});
      }
      return row;
    };
    document.side_table(values);
  } else {
    document.paragraph("None, since they would need this cycle: " +
                       names(functions_->cycle, " > "));
  }
  if (!with_graph_) return;
  const std::vector<Node> order = groups_in_order();
  document.heading("Precedence graph");
  document.table(
      {.columns = {{"Node"}, {"Longest path", "", true}, {"Edges to"}},
       .row_count = order.size(),
       .row = [&](std::size_t which) {
         const Node group = order[which];
         return row_of({group_name(group),
                        functions_->cycle.empty() ? std::to_string(functions_->lengths[group]) : "",
                        names(functions_->graph[group], ", ")});
       }});
}

void OpTableView::write_functions(JsonWriter& json) const {
  const auto write_values = [&](Node (*node_of)(SymbolId)) {
    json.object([&] {
      for (const SymbolId token : grammar_.terminals_and_end())
        json.key(grammar_.key(token)).value(functions_->value(node_of(token)));
    });
  };
  const auto key_of_group = [&](Node group) {
    return functions_->group_name(grammar_, group, /*for_programs=*/true);
  };
  const auto write_groups = [&](const auto& groups) {
    json.array(groups, [&](Node group) { json.value(key_of_group(group)); });
  };
  json.key("functions");
  if (!functions_) return json.null();
  if (functions_->cycle.empty()) {
    json.object([&] {
      json.key("f");
      write_values(PrecedenceFunctions::f);
      json.key("g");
      write_values(PrecedenceFunctions::g);
    });
  } else {
    json.null();
    json.key("cycle");
    write_groups(functions_->cycle);
  }
  if (!with_graph_) return;
  json.key("graph").object([&] {
    for (const Node group : groups_in_order()) {
      json.key(key_of_group(group));
      write_groups(functions_->graph[group]);
    }
  });
}

void OpTableView::write(JsonWriter& json) const {
  json.key("method").value(key_of(Method::op));
  json.key("relations").object([&] {
    for (const SymbolId left : grammar_.terminals_and_end()) {
      json.key(grammar_.key(left)).object([&] {
        for (const SymbolId right : table_.related_to(left)) {
          if (right <= grammar_.end_marker())
            write_relations(json.key(grammar_.key(right)), table_.at(left, right));
        }
      });
    }
  });
  json.key("conflicts").objects(table_.conflicts, [&](const OpCell& cell) {
    write_conflict(json, grammar_, table_, cell);
  });
  json.key("settled").objects(
      table_.settled, [&](const OpCell& cell) { write_conflict(json, grammar_, table_, cell); });
  write_functions(json);
}

Picture OpTableView::picture() const {
  const std::vector<Node>& cycle = functions_.value().cycle;
  Picture picture;
  for (const Node group : functions_->graph.ids()) {
    picture.vertices.push_back(
        {.title = group_name(group) +
                  (cycle.empty() ? formatted(" = {}", functions_->lengths[group]) : ""),
         .marked = contains(cycle, group)});
    for (const Node target : functions_->graph[group]) {
      const std::array edge{group, target};
      picture.arrows.push_back({.from = group,
                                .to = target,
                                .marked = std::search(cycle.begin(), cycle.end(), edge.begin(),
                                                      edge.end()) != cycle.end()});
    }
  }
  return picture;
}

}  // namespace parsegen
