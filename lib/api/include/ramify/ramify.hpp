// ramify's public interface: load a scene, and render it to memory. A program written against it
// keeps working with every later release. Link the CMake target ramify::ramify.
#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#define RAMIFY_API __attribute__((visibility("default")))

namespace ramify {

/// Such as "0.1.0".
RAMIFY_API std::string version();

/// All that ramify throws, but for std::bad_alloc. The message has a line for each fault.
class RAMIFY_API Error : public std::runtime_error {
 public:
  Error(const std::string& message, bool may_retry)
      : std::runtime_error(message), may_retry_(may_retry) {}

  /// False for a fault in the scene, and true for a failure of the machine.
  [[nodiscard]] bool may_retry() const noexcept { return may_retry_; }

 private:
  bool may_retry_;
};

/// As `ramify render --budget`: multiplies the limits on what a scene may grow, for the whole
/// process.
RAMIFY_API void set_budget(double times);

template <class Sample>
struct Bitmap {
  int width = 0;
  int height = 0;
  /// Four samples a pixel, the top row first, with no padding.
  std::vector<Sample> rgba;
};

struct RenderRequest {
  /// Without them, the scene's own. Give a seed above 2^31 - 1 as an override, "seed=N".
  std::optional<int> frame{};
  std::optional<int> seed{};
  /// 0 for one for each processor that the process was allocated. It changes no pixel.
  int threads = 0;
};

/// A scene that has been read and checked. Copies are cheap, and threads may render one at once.
class RAMIFY_API SceneFile {
 public:
  /// Each override is PATH=VALUE, as for `ramify render --set`.
  static SceneFile load(const std::filesystem::path& file,
                        const std::vector<std::string>& overrides = {});
  /// Paths in the scene start from the current folder.
  static SceneFile parse(std::string_view json, const std::vector<std::string>& overrides = {});

  /// sRGB with straight alpha: the pixels of the PNG that the program would write.
  [[nodiscard]] Bitmap<std::uint8_t> render(const RenderRequest& request = {}) const;
  /// Linear light with premultiplied alpha: the pixels of the EXR that the program would write.
  /// From version 2 of the scene format on, they have had no tone curve, and may exceed 1.
  [[nodiscard]] Bitmap<float> render_linear(const RenderRequest& request = {}) const;

 private:
  struct Contents;
  explicit SceneFile(std::shared_ptr<const Contents> contents);

  std::shared_ptr<const Contents> contents_;
};

}  // namespace ramify
