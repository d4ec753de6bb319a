#include "export/mesh/obj.hpp"

#include <fmt/format.h>

#include <iterator>
#include <map>
#include <set>

#include "core/error.hpp"
#include "export/mesh/foliage_texture.hpp"

namespace ramify {
namespace {

constexpr std::int64_t max_obj_triangles = 10'000'000;

/// OBJ has no quoting, so what could end a name or a line, or lead to another folder, becomes "_".
std::string obj_name(std::string name) {
  for (char& letter : name) {
    const auto code = static_cast<unsigned char>(letter);
    if (code <= ' ' || std::string_view("#/\\\"\x7f").find(letter) != std::string_view::npos)
      letter = '_';
  }
  if (name.starts_with('-')) name[0] = '_';
  return name;
}

/// A vertex's colour in an OBJ is taken for sRGB.
std::string color_words(const Color& color) {
  return fmt::format("{:.3f} {:.3f} {:.3f}", linear_to_srgb(color.r), linear_to_srgb(color.g),
                     linear_to_srgb(color.b));
}

class ObjWriter {
 public:
  ObjWriter(const MeshScene& meshes, const std::filesystem::path& file)
      : file_(file),
        stem_(obj_name(file.stem())),
        library_("# " + tags_as_comment(meshes.tags) + "\n") {
    text_ = fmt::format("{}mtllib {}.mtl\n", library_, stem_);
    for (const MeshObject& object : meshes.objects) {
      for (const MeshPart& part : object.parts) add_material(part);
    }
  }

  void add(const MeshObject& object, const MeshInstance& mesh_instance) {
    const auto out = std::back_inserter(text_);
    const Vec2 turn = on_circle(mesh_instance.yaw_degrees / 360);
    const auto turned = [&turn](const Vec3& v) {
      return Vec3{v.x * turn.x + v.z * turn.y, v.y, v.z * turn.x - v.x * turn.y};
    };
    fmt::format_to(out, "o {}\n", obj_name(mesh_instance.name));
    for (const MeshPart& part : object.parts) {
      for (const MeshVertex& vertex : part.vertices) {
        // In doubles, to a micrometre: a float that is far from the origin has steps of
        // millimetres.
        const glm::dvec3 position = glm::dvec3(mesh_instance.position) +
                                    glm::dvec3(turned(vertex.position) * mesh_instance.scale);
        const Vec3 normal = turned(vertex.normal);
        fmt::format_to(out,
                       "v {:.6f} {:.6f} {:.6f} {}\nvt {:.4f} {:.4f}\nvn {:.3f} {:.3f} {:.3f}\n",
                       position.x, position.y, position.z, color_words(vertex.color), vertex.uv.x,
                       1 - vertex.uv.y, normal.x, normal.y, normal.z);
      }
      fmt::format_to(out, "usemtl {}\n", material_names_.at(&part));
      for (std::size_t corner = 0; corner < part.indices.size(); corner += 3) {
        fmt::format_to(
            out, "f {0}/{0}/{0} {1}/{1}/{1} {2}/{2}/{2}\n", first_vertex_ + part.indices[corner],
            first_vertex_ + part.indices[corner + 1], first_vertex_ + part.indices[corner + 2]);
      }
      first_vertex_ += part.vertices.size();
    }
  }

  std::vector<ExportedFile> finish() && {
    files_.push_back({file_.parent_path() / (stem_ + ".mtl"), std::move(library_)});
    files_.push_back({file_, std::move(text_)});
    return std::move(files_);
  }

 private:
  void add_material(const MeshPart& part) {
    std::string name = obj_name(part.name);
    while (!taken_names_.insert(name).second) name += '_';
    material_names_[&part] = name;
    // Blender takes Kd for linear and three.js for sRGB, but both take a texture for sRGB. For a
    // mask, Blender reads the alpha of map_d and three.js its green.
    library_ +=
        fmt::format("\nnewmtl {}\nKd 1 1 1\nKs 0 0 0\nillum {}\n", name, part.is_lit ? 1 : 0);
    if (part.texture.empty()) {
      const std::string file = fmt::format("color{}.png", ++color_count_);
      return add_map("map_Kd", file, plain_texture(part.mean_color()));
    }
    add_map("map_Kd", fmt::format("foliage{}.png", ++foliage_count_), part.texture);
    add_map("map_d", fmt::format("foliage{}.mask.png", foliage_count_), part.mask);
  }

  void add_map(const char* statement, const std::string& name_ending, std::string png) {
    const std::string name = stem_ + "." + name_ending;
    library_ += fmt::format("{} {}\n", statement, name);
    files_.push_back({file_.parent_path() / name, std::move(png)});
  }

  std::filesystem::path file_;
  std::string stem_;
  std::string library_;
  std::string text_;
  std::vector<ExportedFile> files_;
  std::set<std::string> taken_names_;
  std::map<const MeshPart*, std::string> material_names_;
  int color_count_ = 0;
  int foliage_count_ = 0;
  std::size_t first_vertex_ = 1;
};

}  // namespace

std::vector<ExportedFile> obj_files(const MeshScene& meshes, const std::filesystem::path& file) {
  if (meshes.placed_triangles() > max_obj_triangles) {
    throw InputError(
        fmt::format("{}: {} triangles, past OBJ's limit of 10 million; lower --detail, or write "
                    ".glb, in which scattered plants share their meshes",
                    file.string(), meshes.placed_triangles()));
  }
  ObjWriter writer(meshes, file);
  for (const MeshInstance& mesh_instance : meshes.instances)
    writer.add(meshes.objects[mesh_instance.object], mesh_instance);
  return std::move(writer).finish();
}

}  // namespace ramify
