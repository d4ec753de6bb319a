#include "design/viewer.hpp"

#include <algorithm>

#include "render/prepared_scene.hpp"
#include "render/scene_warnings.hpp"

namespace ramify {
namespace {

/// The longer side of a draft, in pixels.
constexpr int draft_side = 512;

Scene drafted(const Scene& scene) {
  Scene draft = shrunk_to_fit(scene, draft_side);
  draft.image.quality = Quality::draft;
  return draft;
}

/// A film that keeps an ObjectMap beside the image.
class MappingFilm final : public Film {
 public:
  explicit MappingFilm(const Scene& scene)
      : film_({scene.image.width, scene.image.height, SampleType::uint8,
               scene.image.is_transparent()},
              {}, scene),
        map_(scene.image.width, scene.image.height) {}

  void store(const BandPixels& pixels, bool has_additive_light) override {
    film_.store(pixels, has_additive_light);
  }
  void store_passes(const BandPixels& pixels, const PassPixels& pass_pixels) override {
    const PixelRect& area = pixels.area;
    for (int y = area.top; y < std::min(area.bottom, film_.image.height()); ++y) {
      for (int x = area.left; x < std::min(area.right, film_.image.width()); ++x) {
        const PassPixel& pixel = pass_pixels[pixels.index_of(x, y)];
        if (pixel.objects().empty()) continue;
        map_.store(
            x, y,
            {std::ranges::max(pixel.objects(), {}, &ObjectWeight::weight).object, pixel.depth});
      }
    }
  }
  [[nodiscard]] std::string digest() const override { return film_.digest(); }

  Viewer::Draft draft() && { return {std::move(film_.image), std::move(map_)}; }

 private:
  WholeFilm film_;
  ObjectMap map_;
};

std::vector<Box> object_boxes_of(const Scene& scene, const SceneGeometry& geometry) {
  std::vector<Box> boxes(scene.objects.size());
  const World& world = geometry.world;
  for (std::size_t index = 0; const Box& box : geometry.vegetation.instance_boxes())
    boxes[world.plants[world.instances[index++].plant].object].add(box);
  for (const auto& [object, box] : geometry.drawings.object_boxes()) boxes[object].add(box);
  return boxes;
}

}  // namespace

ObjectMap::ObjectMap(int width, int height)
    : width_(width), height_(height), pixels_(static_cast<std::size_t>(width) * height) {}

ObjectMap::Pixel ObjectMap::aimed_at(Vec2 place) const {
  constexpr int reach = 3;
  const glm::ivec2 last{width_ - 1, height_ - 1};
  const glm::ivec2 middle =
      glm::min(glm::ivec2(glm::clamp(place, 0.0F, 1.0F) * Vec2{width_, height_}), last);
  Pixel best = pixels_[middle.y * width_ + middle.x];
  int best_distance = reach * reach + 1;
  for (int y = std::max(middle.y - reach, 0); y <= std::min(middle.y + reach, last.y); ++y) {
    for (int x = std::max(middle.x - reach, 0); x <= std::min(middle.x + reach, last.x); ++x) {
      const Pixel& pixel = pixels_[y * width_ + x];
      const int distance = (x - middle.x) * (x - middle.x) + (y - middle.y) * (y - middle.y);
      if (pixel.object.value_or(ground_object) < 0 || distance >= best_distance) continue;
      best = pixel;
      best_distance = distance;
    }
  }
  return best;
}

Layout Viewer::lay_out(const Scene& scene) {
  const PreparedScene& prepared = renderer_.prepare(drafted(scene));
  const Land& land = *prepared.land;
  const Framing framing = frame_scene(scene, land, prepared.subject());
  return {prepared.land, prepared.subject(), framing, object_boxes_of(scene, *prepared.geometry),
          warnings_of(scene, land, *prepared.geometry, framing)};
}

Viewer::Draft Viewer::draft(const Scene& scene, const Progress& progress) {
  const Scene small = drafted(scene);
  MappingFilm film(small);
  renderer_.render_onto(film, small, {.passes = {.depth = true}, .progress = progress});
  return std::move(film).draft();
}

Image Viewer::picture(const Scene& scene, const Progress& progress) {
  return renderer_.render(scene, {.progress = progress}).image;
}

Scene shrunk_to_fit(Scene scene, int side) {
  ImageSettings& image = scene.image;
  const int longest = std::max({image.width, image.height, side});
  image.width = std::max(image.width * side / longest, 1);
  image.height = std::max(image.height * side / longest, 1);
  return scene;
}

}  // namespace ramify
