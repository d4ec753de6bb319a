#include "export/mesh/gltf.hpp"

#include <bit>
#include <cstddef>
#include <glm/gtc/quaternion.hpp>
#include <map>
#include <nlohmann/json.hpp>

#include "core/bounds.hpp"
#include "export/mesh/tangents.hpp"

namespace ramify {
namespace {

using Json = nlohmann::ordered_json;

static_assert(std::endian::native == std::endian::little, "glTF's numbers are little-endian");

// OpenGL's enumeration values, which glTF uses too.
constexpr int gl_float = 5126;
constexpr int gl_unsigned_int = 5125;
constexpr int gl_array_buffer = 34962;
constexpr int gl_element_array_buffer = 34963;
constexpr int gl_clamp_to_edge = 33071;
constexpr int gl_repeat = 10497;

constexpr const char* unlit_extension = "KHR_materials_unlit";

Json triple(const Vec3& v) { return {v.x, v.y, v.z}; }

void pad_to_word(std::string& bytes, char filler) {
  bytes.resize((bytes.size() + 3) / 4 * 4, filler);
}

std::string word_of(std::size_t number) {
  const auto bytes = std::bit_cast<std::array<char, 4>>(static_cast<std::uint32_t>(number));
  return {bytes.begin(), bytes.end()};
}

/// Returns a depth in `meshes.view` that no vertex is beyond.
float far_depth_of(const MeshScene& meshes) {
  std::vector<float> radii;
  for (const MeshObject& object : meshes.objects) {
    float& radius = radii.emplace_back();
    for (const MeshPart& part : object.parts) {
      for (const MeshVertex& vertex : part.vertices)
        radius = std::max(radius, glm::length(vertex.position));
    }
  }
  float depth = 0;
  for (const MeshInstance& placed : meshes.instances)
    depth = std::max(depth,
                     meshes.view.depth_of(placed.position) + placed.scale * radii[placed.object]);
  return depth;
}

class GltfWriter {
 public:
  explicit GltfWriter(const Tags& tags) {
    root_["asset"] = {{"version", "2.0"},
                      {"generator", "ramify " + tag_of(tags, tag::version)},
                      {"extras", tags}};
    root_["scene"] = 0;
  }

  void add(const MeshObject& object) {
    Json primitives;
    for (const MeshPart& part : object.parts) primitives.push_back(primitive_of(part));
    append_to("meshes", {{"name", object.name}, {"primitives", primitives}});
  }

  void add(const MeshInstance& mesh_instance) {
    Json node{{"name", mesh_instance.name},
              {"mesh", mesh_instance.object},
              {"translation", triple(mesh_instance.position)}};
    const Vec2 half_turn = on_circle(mesh_instance.yaw_degrees / 720);
    if (mesh_instance.yaw_degrees != 0) node["rotation"] = {0, half_turn.y, 0, half_turn.x};
    if (mesh_instance.scale != 1) node["scale"] = triple(Vec3{mesh_instance.scale});
    add_node(std::move(node));
  }

  void add_camera(const MeshScene& meshes) {
    const View& view = meshes.view;
    const Vec2 half_size = Vec2{view.width, view.height} / (2 * view.scale);
    Json camera{{"name", "camera"}, {"type", view.perspective ? "perspective" : "orthographic"}};
    Vec3 position = view.eye;
    if (view.perspective) {
      camera["perspective"] = {{"aspectRatio", half_size.x / half_size.y},
                               {"yfov", 2 * portable::atan2(half_size.y, 1.0F)},
                               {"znear", view.near}};
      // glTF's frames are centred on the axis, so a shifted one can only be noted.
      const Vec2 shift = Vec2{-view.shift.x, view.shift.y} / to_float(view.height);
      if (shift != Vec2{0}) camera["extras"]["shift"] = {shift.x, shift.y};
    } else {
      // The node goes to the middle of the near plane, which may be behind the eye. The extra metre
      // keeps the far plane apart from it.
      position = view.unproject(
          {to_float(view.width) / 2, to_float(view.height) / 2, view.inverse_depth_at(view.near)});
      camera["orthographic"] = {{"xmag", half_size.x},
                                {"ymag", half_size.y},
                                {"znear", 0},
                                {"zfar", far_depth_of(meshes) - view.near + 1}};
    }
    // A glTF camera looks along its -Z axis.
    const glm::quat turn = glm::quat_cast(glm::mat3(view.right, view.up, -view.forward));
    add_node({{"name", "camera"},
              {"camera", append_to("cameras", std::move(camera))},
              {"translation", triple(position)},
              {"rotation", {turn.x, turn.y, turn.z, turn.w}}});
  }

  std::string finish() && {
    constexpr std::size_t framing_bytes = 28;
    append_to("buffers", {{"byteLength", binary_.size()}});
    std::string text = root_.dump(-1, ' ', false, Json::error_handler_t::replace);
    pad_to_word(text, ' ');
    binary_.insert(0, "glTF" + word_of(2) + word_of(framing_bytes + text.size() + binary_.size()) +
                          word_of(text.size()) + "JSON" + text + word_of(binary_.size()) +
                          std::string("BIN\0", 4));
    return std::move(binary_);
  }

 private:
  /// Appends `item` to a top-level list of the document, and returns its index there.
  std::size_t append_to(const char* list, Json item) {
    root_[list].push_back(std::move(item));
    return root_[list].size() - 1;
  }

  void add_node(Json node) {
    const std::size_t index = append_to("nodes", std::move(node));
    root_["scenes"][0]["nodes"].push_back(index);
  }

  template <class Items>
  std::size_t buffer_view(const Items& items, Json view) {
    const std::span bytes = std::as_bytes(std::span(items));
    view.update({{"buffer", 0}, {"byteOffset", binary_.size()}, {"byteLength", bytes.size()}});
    binary_.append(reinterpret_cast<const char*>(bytes.data()), bytes.size());
    pad_to_word(binary_, 0);
    return append_to("bufferViews", std::move(view));
  }

  /// Stores an attribute in a buffer view of its own, and returns its accessor.
  template <class Value>
  std::size_t separate_attribute(const std::vector<Value>& values, const char* type) {
    const std::size_t view = buffer_view(values, {{"target", gl_array_buffer}});
    return append_to("accessors", {{"bufferView", view},
                                   {"componentType", gl_float},
                                   {"count", values.size()},
                                   {"type", type}});
  }

  Json primitive_of(const MeshPart& part) {
    const std::size_t vertices = buffer_view(
        part.vertices, {{"byteStride", sizeof(MeshVertex)}, {"target", gl_array_buffer}});
    const auto attribute = [&](std::size_t offset, const char* type) {
      return append_to("accessors", {{"bufferView", vertices},
                                     {"byteOffset", offset},
                                     {"componentType", gl_float},
                                     {"count", part.vertices.size()},
                                     {"type", type}});
    };
    Json attributes;
    attributes["POSITION"] = attribute(offsetof(MeshVertex, position), "VEC3");
    Box bounds;
    for (const MeshVertex& vertex : part.vertices) bounds.add(vertex.position);
    root_["accessors"].back().update({{"min", triple(bounds.min)}, {"max", triple(bounds.max)}});
    attributes["NORMAL"] = attribute(offsetof(MeshVertex, normal), "VEC3");
    attributes["TEXCOORD_0"] = attribute(offsetof(MeshVertex, uv), "VEC2");
    attributes["COLOR_0"] = attribute(offsetof(MeshVertex, color), "VEC3");
    if (part.textures && !part.tiling_uvs.empty())
      attributes["TEXCOORD_1"] = separate_attribute(part.tiling_uvs, "VEC2");
    if (part.textures && !part.textures->normal.empty())
      attributes["TANGENT"] = separate_attribute(tangents_of(part), "VEC4");

    const std::size_t view = buffer_view(part.indices, {{"target", gl_element_array_buffer}});
    const std::size_t indices = append_to("accessors", {{"bufferView", view},
                                                        {"componentType", gl_unsigned_int},
                                                        {"count", part.indices.size()},
                                                        {"type", "SCALAR"}});
    return {{"attributes", attributes}, {"indices", indices}, {"material", material_of(part)}};
  }

  /// Returns the index of the texture that shows a PNG, which is stored on its first use. Its V
  /// wraps in the given way.
  std::size_t texture_for(const std::string& png, const std::string& name, int wrapping) {
    const auto [entry, is_new] = textures_.try_emplace(&png);
    if (!is_new) return entry->second;
    const std::size_t view = buffer_view(png, Json::object());
    const std::size_t image =
        append_to("images", {{"name", name}, {"bufferView", view}, {"mimeType", "image/png"}});
    const std::size_t sampler =
        append_to("samplers", {{"wrapS", gl_clamp_to_edge}, {"wrapT", wrapping}});
    return entry->second = append_to("textures", {{"source", image}, {"sampler", sampler}});
  }

  std::size_t material_of(const MeshPart& part) {
    Json surface{{"metallicFactor", 0}, {"roughnessFactor", part.roughness}};
    Json material{{"name", part.name}, {"doubleSided", part.is_two_sided}};
    if (part.textures) {
      const int wrapping = part.is_cutout() ? gl_clamp_to_edge : gl_repeat;
      surface["baseColorTexture"]["index"] = texture_for(part.textures->color, part.name, wrapping);
      if (!part.textures->normal.empty()) {
        material["normalTexture"]["index"] =
            texture_for(part.textures->normal, part.name + ".normal", wrapping);
      }
      if (part.is_cutout()) material["alphaMode"] = "MASK";
    }
    material["pbrMetallicRoughness"] = surface;
    if (!part.is_lit) {
      material["extensions"][unlit_extension] = Json::object();
      root_["extensionsUsed"][0] = unlit_extension;
    }
    return append_to("materials", material);
  }

  Json root_;
  std::string binary_;
  /// The index of each stored PNG's texture.
  std::map<const std::string*, std::size_t> textures_;
};

}  // namespace

std::string glb_of(const MeshScene& meshes) {
  GltfWriter writer(meshes.tags);
  for (const MeshObject& object : meshes.objects) writer.add(object);
  for (const MeshInstance& mesh_instance : meshes.instances) writer.add(mesh_instance);
  writer.add_camera(meshes);
  return std::move(writer).finish();
}

}  // namespace ramify
