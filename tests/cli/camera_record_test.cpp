// The camera that --stats, an EXR and a glTF file record. Each test projects a known point with it,
// and looks for that point in the picture.
#include <cstring>
#include <glm/gtc/quaternion.hpp>
#include <glm/gtc/type_ptr.hpp>
#include <nlohmann/json.hpp>

#include "core/math.hpp"
#include "image/files/read.hpp"
#include "support/catch.hpp"
#include "workplace.hpp"

namespace ramify {
namespace {

using nlohmann::json;

/// The middle of the marker, a small rock that is the only thing in its half of the picture.
constexpr Vec3 marker_point{3, 4, -1};
/// The marker is about four pixels wide, and is not quite round.
constexpr float marker_tolerance_pixels = 1;

/// Saves a.json. The camera frames a large rock too, so that the marker is off its axis.
void save_marker_scene(const Workplace& place, const std::string& camera) {
  place.save("a.json", R"({"version": 2, "camera": )" + camera + R"(,
      "image": {"width": 300, "height": 200, "background": "transparent"},
      "objects": [
        {"type": "rock", "name": "marker", "size": 0.1, "sunk": 0.5, "position": [3, 4, -1]},
        {"type": "rock", "size": 1, "position": [-2, 0, 2]}]})");
}

/// Returns the centroid, in pixels, of all that is drawn near `guess`.
Vec2 centroid_near(const Image& image, Vec2 guess) {
  constexpr float reach_pixels = 20;
  Vec2 sum{0};
  float coverage = 0;
  for (int y = 0; y < image.height(); ++y) {
    for (int x = 0; x < image.width(); ++x) {
      const Vec2 pixel = Vec2{x, y} + 0.5F;
      if (glm::distance(pixel, guess) > reach_pixels) continue;
      sum += pixel * image.sample(x, y, 3);
      coverage += image.sample(x, y, 3);
    }
  }
  REQUIRE(coverage > 1);
  return sum / coverage;
}

/// Reads a matrix from an EXR's header by its name in the file, without the program's own reader.
glm::mat4 exr_matrix(const std::string& file, const std::string& name) {
  const std::string label = name + std::string("\0m44f\0", 6);
  const std::size_t start = file.find(label);
  REQUIRE(start != std::string::npos);
  glm::mat4 matrix{};
  // The rows of a matrix for row vectors are the columns of one for column vectors.
  std::memcpy(glm::value_ptr(matrix), &file[start + label.size() + sizeof(std::int32_t)],
              sizeof matrix);
  return matrix;
}

json glb_document(const std::string& file) {
  constexpr std::size_t header_bytes = 20;
  return json::parse(
      file.substr(header_bytes, file.find(std::string("BIN\0", 4)) - header_bytes - 4));
}

Vec3 vector_in(const json& numbers) {
  return {numbers.at(0).get<float>(), numbers.at(1).get<float>(), numbers.at(2).get<float>()};
}

const std::vector<std::string> centred_cameras{
    R"({"azimuth": 25, "elevation": 10, "roll": 8, "margin": 0.2})",
    R"({"azimuth": 40, "elevation": 90, "margin": 0.2})",
    R"({"projection": "orthographic", "azimuth": -30, "elevation": 15, "margin": 0.2, "shift": [0.1, -0.05]})"};
const std::string shifted_camera =
    R"({"azimuth": 25, "margin": 0.2, "shift": [0.1, -0.05], "f_stop": 16})";

TEST_CASE("an EXR's matrices take a point to its pixel and its depth, whole and stitched") {
  const Workplace place;
  save_marker_scene(place, GENERATE(from_range(centred_cameras), values({shifted_camera})));
  std::ignore = place.output_of(
      "ramify render a.json --passes depth -o a.exr && ramify render a.json --tile 0-1/2 -o "
      "'tile{tile}.exr' && ramify stitch tile0.exr tile1.exr -o stitched.exr");
  const Image image = read_image(place.path_of("a.exr"));
  for (const char* name : {"a.exr", "tile1.exr", "stitched.exr"}) {
    const glm::vec4 ndc =
        exr_matrix(place.contents(name), "worldToNDC") * glm::vec4(marker_point, 1);
    const Vec2 pixel = Vec2(ndc) / ndc.w * Vec2{300, 200};
    CHECK(glm::distance(pixel, centroid_near(image, pixel)) < marker_tolerance_pixels);

    const glm::vec4 seen =
        exr_matrix(place.contents(name), "worldToCamera") * glm::vec4(marker_point, 1);
    const float depth =
        image.passes.at("Z")[image.index_of(static_cast<int>(pixel.x), static_cast<int>(pixel.y))];
    // The surface is nearer than the middle, by less than the marker's size.
    CHECK(std::abs(seen.z - depth) < 0.1F);
    CHECK(seen.x > 0);
  }
}

TEST_CASE("a glTF file's camera takes a point to its pixel") {
  const Workplace place;
  save_marker_scene(place, GENERATE(from_range(centred_cameras)));
  std::ignore = place.output_of("ramify render a.json && ramify export a.json -o a.glb");
  const json document = glb_document(place.contents("a.glb"));
  const json& node = document.at("nodes").back();
  const json& camera = document.at("cameras").at(node.at("camera").get<int>());
  const json& lens = camera.at(camera.at("type").get<std::string>());
  const glm::quat turn(node.at("rotation").at(3).get<float>(), vector_in(node.at("rotation")));
  const Vec3 seen = glm::inverse(turn) * (marker_point - vector_in(node.at("translation")));

  const auto number = [&lens](const char* key) { return lens.at(key).get<float>(); };
  const Vec2 half_size = lens.contains("yfov") ? Vec2{number("aspectRatio"), 1} *
                                                     (std::tan(number("yfov") / 2) * -seen.z)
                                               : Vec2{number("xmag"), number("ymag")};
  const Vec2 pixel = (Vec2{seen.x, -seen.y} / half_size + 1.0F) * Vec2{150, 100};
  CHECK(glm::distance(pixel, centroid_near(read_image(place.path_of("a.png")), pixel)) <
        marker_tolerance_pixels);
  CHECK(-seen.z > number("znear"));
  CHECK(-seen.z < lens.value("zfar", infinity));
}

TEST_CASE("the camera in --stats, typed into the scene, takes the same picture") {
  const Workplace place;
  save_marker_scene(place, GENERATE(from_range(centred_cameras), values({shifted_camera})));
  const json stats =
      json::parse(place.output_of("ramify render a.json -o automatic.exr --stats -"));
  const json& camera = stats.at("camera");
  CHECK(stats.contains("metres_per_pixel") == camera.contains("view_height"));
  if (camera.contains("view_height"))
    CHECK(stats.at("metres_per_pixel").get<double>() * 200 ==
          Approx(camera.at("view_height").get<double>()));

  save_marker_scene(place, camera.dump());
  std::ignore = place.output_of("ramify render a.json -o typed.exr");
  // Rounding may move an edge across a sample in a few pixels. A move of the camera by a tenth of a
  // pixel would change most of the rock's outline, which is over a hundred pixels long.
  CHECK(place.run("ramify diff automatic.exr typed.exr --tolerance 0.02 --max-pixels 10").status ==
        0);
}

}  // namespace
}  // namespace ramify
