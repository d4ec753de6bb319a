// Draws the editor's pictures, one at a time, and remembers where things are in the latest scene.
// It holds nothing but caches, so no request's answer depends on an earlier one.
#pragma once

#include <atomic>
#include <memory>
#include <mutex>
#include <optional>

#include "design/preview.hpp"
#include "design/scene_document.hpp"
#include "design/viewer.hpp"
#include "program/program.hpp"

namespace ramify {

/// Its methods may be called from several threads at once. Each that has to grow or draw a scene
/// first supersedes the picture in progress, whose method then returns nothing.
class RenderQueue {
 public:
  /// Prints the scene's new warnings. Throws InputError if the scene is over the limits.
  std::shared_ptr<const Layout> layout_of(const SceneDocument& document);
  /// Returns what shows at a place of the picture; see ObjectMap::aimed_at.
  ObjectMap::Pixel aimed_at(const SceneDocument& document, Vec2 place);

  /// See Previewer::draw.
  std::optional<Image> preview(const Scene& scene, int object, const Layout& layout);
  /// See Viewer::draft. If the scene is that of `source` as it was opened, pass that, and the draft
  /// also serves aimed_at.
  std::optional<Image> draft(const Scene& scene, const SceneDocument* source = nullptr);
  std::optional<Image> picture(const Scene& scene);

 private:
  /// Something that was worked out for the scene with this identity (see render_queue.cpp).
  template <class Value>
  struct Cached {
    std::string identity;
    std::shared_ptr<const Value> value;
  };

  /// Waits for the viewer, and calls `draw` with a callback that throws if it is superseded.
  std::optional<Image> in_turn(const std::function<Image(const Viewer::Progress&)>& draw);
  /// Returns the cached value if it is the document's, or else stores what `make` returns.
  template <class Value, class Make>
  std::shared_ptr<const Value> cached(Cached<Value>& cache, const SceneDocument& document,
                                      const Make& make);

  /// The serial number of the latest request that needs the viewer.
  std::atomic<int> latest_request_ = 0;

  /// Guards the three members below it. It is taken before `cache_mutex_`.
  std::mutex viewer_mutex_;
  Viewer viewer_;
  Previewer previewer_;
  WarningLog warning_log_;

  std::mutex cache_mutex_;
  Cached<Layout> layout_;
  Cached<ObjectMap> map_;
};

}  // namespace ramify
