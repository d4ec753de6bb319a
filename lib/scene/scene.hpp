// The settings of one frame of a scene, validated and with every default filled in. A Shot (a whole
// scene file with its animation; see animation/shot.hpp and load.hpp) makes a Scene;
// build_world.hpp and the renderer use it. Fields that a scene file sets are documented by their
// help in the `declare` functions in scene.cpp.
#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "core/parameters.hpp"
#include "models/common/clock.hpp"
#include "models/environment/land.hpp"
#include "models/environment/sky_settings.hpp"
#include "models/model.hpp"
#include "scene/format_versions.hpp"
#include "scene/genomes/genome_files.hpp"

namespace ramify {

enum class Quality { draft, normal, best };
enum class Projection { perspective, orthographic };

/// The scene's "image" section.
struct ImageSettings {
  /// The words that "background" accepts instead of a colour. `unspecified` is written "auto".
  enum class Backdrop { sky, transparent, unspecified };

  int width = 2048;
  int height = 1920;
  /// A plain background colour. If it is unset, `backdrop` decides what is behind the scene.
  std::optional<Color> background;
  Backdrop backdrop = Backdrop::unspecified;
  Quality quality = Quality::normal;
  /// In stops.
  float exposure = 0;
  /// Unset for "auto"; see `shown_tone` and Scene::float_tone.
  std::optional<Tone> tone;
  float glare = 0.25F;

  void declare(Parameters& parameters);

  /// Returns the tone of an image with integer samples, such as a PNG file.
  [[nodiscard]] Tone shown_tone() const { return tone.value_or(Tone::filmic); }
  [[nodiscard]] bool shows_sky() const { return !background && backdrop != Backdrop::transparent; }
  [[nodiscard]] bool is_transparent() const { return !background && !shows_sky(); }
};

/// The scene's "camera" section. Lengths are in metres and angles in degrees. The renderer chooses
/// each unset field so that the objects fit in the image.
struct Camera {
  Projection projection = Projection::perspective;
  std::optional<Vec3> position;
  std::optional<Vec3> look_at;
  bool above_ground = false;
  float fov = 38;
  std::optional<float> view_height;
  float azimuth = 0;
  std::optional<float> elevation;
  float margin = 0.05F;
  float roll = 0;
  /// In picture heights.
  Vec2 shift{0};
  /// Unset for a pinhole.
  std::optional<float> f_stop;
  std::optional<float> focus;

  void declare(Parameters& parameters);
};

/// One item of the scene's "objects" list.
struct SceneObject {
  /// The name of the model (the generator for this type of object), such as "tree".
  std::string type;
  /// Unique in the scene. An object that is written without a name is named after its type.
  std::string name;
  /// The name that seeds the object's randomness, which is `name` unless the scene gives another.
  std::string seeded_as{};
  /// Replaces the scene's seed for this object.
  std::optional<Seed> seed{};
  /// Holds the rest of the object's parameters, and generates its geometry.
  std::shared_ptr<Model> model{};
};

class Shot;
struct JsonValue;

/// What a Scene was read from. It lets a Scene locate warnings and reach its other frames.
struct SceneSource {
  std::shared_ptr<const Shot> shot;
  /// The scene's JSON, with the animated values at this frame and the command line's overrides
  /// written into it.
  std::shared_ptr<const JsonValue> document;
  /// The seed that the caller gave in place of the document's seed, if any.
  std::optional<Seed> seed;
  /// The files of tree parameters that the scene refers to.
  GenomeFiles genome_files;
  /// A hash of this frame's resolved parameter values; see meaning_digest.hpp.
  std::uint64_t frame_meaning_digest = 0;
};

/// Everything needed to render one frame.
struct Scene {
  /// The version of the scene format.
  int version = first_version;
  Seed seed = 0;
  Season season = Season::unspecified;
  ImageSettings image;
  Camera camera;
  Light light;
  Sky sky;
  Ground ground;
  /// The distant ridges.
  Horizons horizons;
  Water water;
  Wind wind;
  std::vector<SceneObject> objects;
  /// This frame's number, and the animation's frame rate, shutter and loop length.
  Clock clock;
  SceneSource source;

  void declare(Parameters& parameters);

  // Use these instead of the sections' `enabled` fields, which may be unset. Ground and horizons
  // are on by default under a sky, and off by default against any other background.
  [[nodiscard]] bool has_water() const { return water.enabled.value_or(false); }
  [[nodiscard]] bool has_ground() const;
  [[nodiscard]] bool has_horizons() const;

  /// Returns the tone of an image with float samples, such as an EXR file.
  [[nodiscard]] Tone float_tone() const {
    return image.tone.value_or(version_defaults[version - first_version].float_tone);
  }

  /// Returns a hexadecimal hash of the JSON in the scene's files, apart from the seed. It is the
  /// same in every release, so the records of golden (reference) images store it; see
  /// golden/manifest.hpp.
  [[nodiscard]] std::string text_digest() const;
  /// Returns a hexadecimal hash of the resolved values that decide the pixels, apart from the seed
  /// and the frame number. Writing out a default, or the parameters of a built-in species, does not
  /// change it.
  [[nodiscard]] std::string meaning_digest() const;
  /// Returns the name of `object`, which is an index into `objects`, or else ground_object or
  /// water_object (models/world.hpp).
  [[nodiscard]] std::string name_of(int object) const;

  /// Returns another frame of the same shot, with the same seed.
  [[nodiscard]] Scene at_frame(int frame) const;
  /// True if both scenes have the same seed, and equal JSON under each of the top-level JSON
  /// `keys`. They must also come from one shot, or from two that agree on all that reaches across
  /// frames and sections, as a shot and a small edit of it do. Whatever was built from those
  /// sections can then be reused.
  [[nodiscard]] bool has_same_json(const Scene& other,
                                   std::initializer_list<std::string_view> keys) const;
};

}  // namespace ramify
