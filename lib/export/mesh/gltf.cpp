#include "export/mesh/gltf.hpp"

#include <bit>
#include <cstddef>
#include <nlohmann/json.hpp>

#include "core/bounds.hpp"

namespace ramify {
namespace {

using Json = nlohmann::ordered_json;

static_assert(std::endian::native == std::endian::little, "glTF's numbers are little-endian");

// OpenGL's names for things, which glTF keeps.
constexpr int gl_float = 5126;
constexpr int gl_unsigned_int = 5125;
constexpr int gl_array_buffer = 34962;
constexpr int gl_element_array_buffer = 34963;
constexpr int gl_clamp_to_edge = 33071;

constexpr const char* unlit_extension = "KHR_materials_unlit";

Json triple(const Vec3& v) { return {v.x, v.y, v.z}; }

void pad_to_word(std::string& bytes, char filler) {
  bytes.resize((bytes.size() + 3) / 4 * 4, filler);
}

std::string word_of(std::size_t number) {
  const auto bytes = std::bit_cast<std::array<char, 4>>(static_cast<std::uint32_t>(number));
  return {bytes.begin(), bytes.end()};
}

class GltfWriter {
 public:
  explicit GltfWriter(const Tags& tags) {
    root_["asset"] = {{"version", "2.0"},
                      {"generator", "ramify " + tag_of(tags, tag::version)},
                      {"extras", tags}};
    root_["scene"] = 0;
  }

  void add(const MeshObject& body) {
    Json primitives;
    for (const MeshPart& part : body.parts) primitives.push_back(primitive_of(part));
    listed("meshes", {{"name", body.name}, {"primitives", primitives}});
  }

  void add(const MeshInstance& placement) {
    Json node{{"name", placement.name},
              {"mesh", placement.body},
              {"translation", triple(placement.position)}};
    const Vec2 half_turn = on_circle(placement.turn_degrees / 720);
    if (placement.turn_degrees != 0) node["rotation"] = {0, half_turn.y, 0, half_turn.x};
    if (placement.scale != 1) node["scale"] = triple(Vec3{placement.scale});
    const std::size_t index = listed("nodes", node);
    root_["scenes"][0]["nodes"].push_back(index);
  }

  std::string finish() && {
    constexpr std::size_t framing_bytes = 28;
    listed("buffers", {{"byteLength", binary_.size()}});
    std::string text = root_.dump(-1, ' ', false, Json::error_handler_t::replace);
    pad_to_word(text, ' ');
    binary_.insert(0, "glTF" + word_of(2) + word_of(framing_bytes + text.size() + binary_.size()) +
                          word_of(text.size()) + "JSON" + text + word_of(binary_.size()) +
                          std::string("BIN\0", 4));
    return std::move(binary_);
  }

 private:
  /// Returns its index in that list.
  std::size_t listed(const char* list, Json item) {
    root_[list].push_back(std::move(item));
    return root_[list].size() - 1;
  }

  template <class Items>
  std::size_t buffer_view(const Items& items, Json view) {
    const std::span bytes = std::as_bytes(std::span(items));
    view.update({{"buffer", 0}, {"byteOffset", binary_.size()}, {"byteLength", bytes.size()}});
    binary_.append(reinterpret_cast<const char*>(bytes.data()), bytes.size());
    pad_to_word(binary_, 0);
    return listed("bufferViews", std::move(view));
  }

  Json primitive_of(const MeshPart& part) {
    const std::size_t vertices = buffer_view(
        part.vertices, {{"byteStride", sizeof(MeshVertex)}, {"target", gl_array_buffer}});
    const auto attribute = [&](std::size_t offset, const char* type) {
      return listed("accessors", {{"bufferView", vertices},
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

    const std::size_t view = buffer_view(part.indices, {{"target", gl_element_array_buffer}});
    const std::size_t indices = listed("accessors", {{"bufferView", view},
                                                     {"componentType", gl_unsigned_int},
                                                     {"count", part.indices.size()},
                                                     {"type", "SCALAR"}});
    return {{"attributes", attributes}, {"indices", indices}, {"material", material_of(part)}};
  }

  std::size_t material_of(const MeshPart& part) {
    Json surface{{"metallicFactor", 0}, {"roughnessFactor", part.roughness}};
    Json material{{"name", part.name}, {"doubleSided", part.is_two_sided}};
    if (!part.texture.empty()) {
      root_["samplers"][0] = {{"wrapS", gl_clamp_to_edge}, {"wrapT", gl_clamp_to_edge}};
      const std::size_t view = buffer_view(part.texture, Json::object());
      const std::size_t image =
          listed("images", {{"name", part.name}, {"bufferView", view}, {"mimeType", "image/png"}});
      surface["baseColorTexture"]["index"] =
          listed("textures", {{"source", image}, {"sampler", 0}});
      material["alphaMode"] = "MASK";
    }
    material["pbrMetallicRoughness"] = surface;
    if (!part.is_lit) {
      material["extensions"][unlit_extension] = Json::object();
      root_["extensionsUsed"][0] = unlit_extension;
    }
    return listed("materials", material);
  }

  Json root_;
  std::string binary_;
};

}  // namespace

std::string glb_of(const MeshScene& meshes) {
  GltfWriter writer(meshes.tags);
  for (const MeshObject& body : meshes.bodies) writer.add(body);
  for (const MeshInstance& placement : meshes.placements) writer.add(placement);
  return std::move(writer).finish();
}

}  // namespace ramify
