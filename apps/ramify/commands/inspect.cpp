// ramify inspect: prints each object's topology list and geometry table, as JSON.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>
#include <nlohmann/json.hpp>

#include "commands/commands.hpp"
#include "image/files/output_file.hpp"
#include "scene/build_world.hpp"
#include "scene/load.hpp"

namespace ramify {
namespace {

// The text is laid out here, not by nlohmann/json, to give each node and each transform one line
// and each float its shortest digits. Two outputs can then be compared with diff.

/// Returns the items between two brackets, each indented on a line of its own.
std::string block(char open, const std::vector<std::string>& items, char close) {
  if (items.empty()) return {open, close};
  std::string text(1, open);
  for (const char letter : fmt::format("\n{}", fmt::join(items, ",\n"))) {
    text += letter;
    if (letter == '\n') text += "  ";
  }
  return text + '\n' + close;
}

std::string object_of(const std::vector<std::string>& members) { return block('{', members, '}'); }

std::string member(std::string_view key, const auto& value) {
  return fmt::format("\"{}\": {}", key, value);
}

template <class Item>
std::string list_of(const std::vector<Item>& items, std::string (*json_of)(const Item&)) {
  std::vector<std::string> lines(items.size());
  std::ranges::transform(items, lines.begin(), json_of);
  return block('[', lines, ']');
}

std::string node_json(const TopologyNode& node) {
  constexpr std::array parts{"wood", "leaf", "blossom", "berry", "polygon", "none"};
  std::string extras;
  if (node.part != Part::wood)
    extras += fmt::format(R"(, "part": "{}")", parts.at(static_cast<std::size_t>(node.part)));
  if (node.part == Part::polygon) extras += ", " + member("polygon", node.polygon);
  if (node.color != default_color) extras += ", " + member("color", node.color);
  return fmt::format(
      R"({{"role": "{}", "order": {}, "transform": {}, "stem": {}, "branches": [{}]{}}})",
      node.role == Role::stem ? "stem" : "branch", node.order, node.transform,
      node.stem == no_node ? "null" : std::to_string(node.stem), fmt::join(node.branches, ", "),
      extras);
}

std::string gene_json(const Gene& gene) {
  return fmt::format(R"({{"mean": {}, "sd": {}}})", gene.mean, gene.sd);
}

std::string vector_json(const Vec3& v) { return fmt::format("[{}, {}, {}]", v.x, v.y, v.z); }

std::string polygon_json(const PolygonShape& polygon) {
  std::vector<std::string> corners(polygon.corners.size());
  std::ranges::transform(polygon.corners, corners.begin(), vector_json);
  return fmt::format("[{}]", fmt::join(corners, ", "));
}

std::string transform_json(const Transform& transform) {
  const Rotation& q = transform.rotation;
  return fmt::format(
      R"({{"rotation": [{}, {}, {}, {}], "length_ratio": {}, "radius_ratio": {}{}}})", q.x, q.y,
      q.z, q.w, transform.length_ratio, transform.radius_ratio,
      transform.offset == Vec3{0} ? "" : ", " + member("offset", vector_json(transform.offset)));
}

std::string order_json(const OrderGeometry& order) {
  constexpr std::array arrangements{R"("whorled")", R"("alternate")", R"("opposite")", R"("flat")",
                                    R"("free")"};
  return object_of({
      member("arrangement", arrangements.at(static_cast<std::size_t>(order.arrangement))),
      member("branch_span", order.branch_span),
      member("stems", list_of(order.stems, transform_json)),
      member("branches", list_of(order.branches, transform_json)),
  });
}

std::string topology_json(const TopologyList& topology) {
  return object_of({
      member("roots", fmt::format("[{}]", fmt::join(topology.roots, ", "))),
      member("nodes", list_of(topology.nodes, node_json)),
  });
}

std::string table_json(const GeometryTable& table) {
  return object_of({
      member("length", gene_json(table.length)),
      member("radius", gene_json(table.radius)),
      member("pipe_exponent", table.pipe_exponent),
      member("last_taper", table.tip_taper),
      member("orders", list_of(table.orders, order_json)),
      member("polygons", list_of(table.polygons, polygon_json)),
  });
}

std::string skeleton_json(const NamedSkeleton& object) {
  return object_of({
      member("name", nlohmann::json(object.name).dump()),
      member("topology_list", topology_json(object.skeleton.topology)),
      member("geometry_table", table_json(object.skeleton.table)),
  });
}

}  // namespace

void run_inspect(const std::string& scene, const SceneEdits& edits) {
  const std::string objects =
      list_of(skeletons(load_scene(scene, overrides_of(edits))), skeleton_json);
  write_file("-", object_of({member("objects", objects)}) + "\n");
}

}  // namespace ramify
