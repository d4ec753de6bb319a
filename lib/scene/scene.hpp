// A scene, checked and with every default filled in.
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
#include "scene/genomes/genome_files.hpp"

namespace ramify {

enum class Quality { draft, normal, best };
enum class Projection { perspective, orthographic };

struct ImageSettings {
  enum class Backdrop { sky, transparent, unspecified };
  enum class Tone { filmic, linear };

  int width = 2048;
  int height = 1920;
  /// Without a colour, `backdrop` says what is behind everything.
  std::optional<Color> background;
  Backdrop backdrop = Backdrop::unspecified;
  Quality quality = Quality::normal;
  float exposure = 0;
  Tone tone = Tone::filmic;

  void declare(Parameters& parameters);

  [[nodiscard]] bool shows_sky() const { return !background && backdrop != Backdrop::transparent; }
  [[nodiscard]] bool is_transparent() const { return !background && !shows_sky(); }
};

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

  void declare(Parameters& parameters);
};

struct SceneObject {
  std::string type;
  std::string name;
  std::optional<int> seed{};
  std::shared_ptr<Model> model{};
};

class Shot;
struct JsonValue;

/// Where a Scene came from.
struct SceneSource {
  std::shared_ptr<const Shot> shot;
  /// As the tracks and overrides left it for this frame.
  std::shared_ptr<const JsonValue> document;
  /// If it was given in place of the document's.
  std::optional<int> seed;
  GenomeFiles genome_files;
  /// See meaning_of.
  std::uint64_t frame_meaning = 0;
};

/// One frame of a shot.
struct Scene {
  int version = 1;
  int seed = 0;
  Season season = Season::unspecified;
  ImageSettings image;
  Camera camera;
  Light light;
  Sky sky;
  Ground ground;
  Horizons horizons;
  Water water;
  Wind wind;
  std::vector<SceneObject> objects;
  Clock clock;
  SceneSource source;

  void declare(Parameters& parameters);

  // Under a sky there are ground and horizons unless the scene says otherwise; before a plain
  // background there are none unless it names them.
  [[nodiscard]] bool has_water() const { return water.enabled.value_or(false); }
  [[nodiscard]] bool has_ground() const;
  [[nodiscard]] bool has_horizons() const;

  // Two hashes, in hexadecimal, of all that decides its pixels but the seed and the frame's number.
  /// Of what its files say. It is the same in every release, so golden manifests store it.
  [[nodiscard]] std::string text_digest() const;
  /// Of what they mean: writing out a default, or a species' genes, does not change it.
  [[nodiscard]] std::string meaning_digest() const;
  /// Of an index into `objects`, or of ground_object or water_object.
  [[nodiscard]] std::string name_of(int object) const;

  /// Another frame of the same shot.
  [[nodiscard]] Scene at_frame(int frame) const;
  /// Whether they have the same seed, and say the same under each of these top keys.
  [[nodiscard]] bool agrees_with(const Scene& other,
                                 std::initializer_list<std::string_view> keys) const;
};

}  // namespace ramify
