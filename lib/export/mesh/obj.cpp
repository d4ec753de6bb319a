#include "export/mesh/obj.hpp"

#include <fmt/format.h>

#include <iterator>
#include <map>
#include <set>
#include <tuple>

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

/// Returns the number of each vertex's position, counted in the order of their first use. The
/// vertices of a closed part share positions, so that it is closed in the file too.
std::vector<std::size_t> position_numbers(const MeshPart& part) {
  std::vector<std::size_t> numbers;
  numbers.reserve(part.vertices.size());
  std::map<std::tuple<float, float, float>, std::size_t> known;
  for (const MeshVertex& vertex : part.vertices) {
    const Vec3& at = vertex.position;
    numbers.push_back(part.is_closed
                          ? known.try_emplace({at.x, at.y, at.z}, known.size()).first->second
                          : numbers.size());
  }
  return numbers;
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
      const std::vector<std::size_t> numbers = position_numbers(part);
      std::size_t positions = 0;
      for (std::size_t index = 0; const MeshVertex& vertex : part.vertices) {
        if (numbers[index++] == positions) {
          // In doubles, to a micrometre: a float that is far from the origin has steps of
          // millimetres.
          const glm::dvec3 position = glm::dvec3(mesh_instance.position) +
                                      glm::dvec3(turned(vertex.position) * mesh_instance.scale);
          fmt::format_to(out, "v {:.6f} {:.6f} {:.6f} {}\n", position.x, position.y, position.z,
                         color_words(vertex.color));
          ++positions;
        }
        const Vec3 normal = turned(vertex.normal);
        fmt::format_to(out, "vt {:.5f} {:.5f}\nvn {:.3f} {:.3f} {:.3f}\n", vertex.uv.x,
                       1 - vertex.uv.y, normal.x, normal.y, normal.z);
      }
      fmt::format_to(out, "usemtl {}\n", material_names_.at(&part));
      for (std::size_t corner = 0; const std::uint32_t index : part.indices) {
        fmt::format_to(out, "{0} {1}/{2}/{2}{3}", corner % 3 == 0 ? "f" : "",
                       first_position_ + numbers[index], first_vertex_ + index,
                       corner % 3 == 2 ? "\n" : "");
        ++corner;
      }
      first_position_ += positions;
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
    if (!part.textures) {
      library_ += "map_Kd " + add_image(next_name("color"), plain_texture(part.mean_color()));
      return;
    }
    const auto [maps, is_new] = maps_.try_emplace(part.textures.get());
    if (is_new) maps->second = add_images(*part.textures);
    library_ += maps->second;
  }

  /// Adds the files of some textures, and returns the library's lines that name them.
  std::string add_images(const MeshTextures& textures) {
    const std::string name = next_name(textures.subject);
    std::string lines = "map_Kd " + add_image(name, textures.color);
    if (!textures.mask.empty()) lines += "map_d " + add_image(name + ".mask", textures.mask);
    if (textures.normal.empty()) return lines;
    // Blender reads normals from map_Bump, and Assimp and three.js from norm.
    const std::string normal = add_image(name + ".normal", textures.normal);
    return lines + "map_Bump " + normal + "norm " + normal;
  }

  /// Returns "bark1" for the first image of bark, "bark2" for the second, and so on.
  std::string next_name(const std::string& subject) {
    return subject + std::to_string(++image_counts_[subject]);
  }

  /// Adds a file, and returns its name as the end of a line.
  std::string add_image(const std::string& name, std::string png) {
    const std::string file = fmt::format("{}.{}.png", stem_, name);
    files_.push_back({file_.parent_path() / file, std::move(png)});
    return file + "\n";
  }

  std::filesystem::path file_;
  std::string stem_;
  std::string library_;
  std::string text_;
  std::vector<ExportedFile> files_;
  std::set<std::string> taken_names_;
  std::map<const MeshPart*, std::string> material_names_;
  std::map<const MeshTextures*, std::string> maps_;
  std::map<std::string, int> image_counts_;
  /// The numbers that the next `v`, and the next `vt` and `vn`, will have.
  std::size_t first_position_ = 1;
  std::size_t first_vertex_ = 1;
};

}  // namespace

std::vector<ExportedFile> obj_files(const MeshScene& meshes, const std::filesystem::path& file) {
  if (meshes.placed_triangles() > max_obj_triangles) {
    throw InputError(fmt::format(
        "{}: {} triangles, past OBJ's limit of 10 million; lower --detail or --triangles, or write "
        ".glb, in which scattered plants share their meshes",
        file.string(), meshes.placed_triangles()));
  }
  ObjWriter writer(meshes, file);
  for (const MeshInstance& mesh_instance : meshes.instances)
    writer.add(meshes.objects[mesh_instance.object], mesh_instance);
  return std::move(writer).finish();
}

}  // namespace ramify
