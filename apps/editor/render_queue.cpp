#include "render_queue.hpp"

#include <fmt/format.h>

namespace ramify {
namespace {

/// Thrown from the progress callback, to abandon a render that a later request has superseded.
struct Superseded {};

/// Returns text that is equal for two documents only if they are the same scene.
std::string identity_of(const SceneDocument& document) {
  return fmt::format("{} {} {}", document.frame(), document.scene().source.genome_files.digest,
                     document.text());
}

}  // namespace

template <class Value, class Make>
std::shared_ptr<const Value> RenderQueue::cached(Cached<Value>& cache,
                                                 const SceneDocument& document, const Make& make) {
  std::string identity = identity_of(document);
  if (const std::scoped_lock lock(cache_mutex_); cache.identity == identity) return cache.value;
  ++latest_request_;
  const std::scoped_lock viewer_lock(viewer_mutex_);
  auto value = std::make_shared<const Value>(make());
  const std::scoped_lock lock(cache_mutex_);
  cache = {std::move(identity), value};
  return value;
}

std::shared_ptr<const Layout> RenderQueue::layout_of(const SceneDocument& document) {
  return cached(layout_, document, [&] {
    Layout layout = viewer_.lay_out(document.scene());
    for (const Warning& warning : layout.warnings) {
      if (warning_log_.add(warning)) print_warning(warning);
    }
    return layout;
  });
}

ObjectMap::Pixel RenderQueue::aimed_at(const SceneDocument& document, Vec2 place) {
  return cached(map_, document, [&] { return viewer_.draft(document.scene()).map; })
      ->aimed_at(place);
}

std::optional<Image> RenderQueue::in_turn(
    const std::function<Image(const Viewer::Progress&)>& draw) {
  const int request = ++latest_request_;
  const auto stop_if_superseded = [&](double /*done*/) {
    if (request != latest_request_) throw Superseded();
  };
  try {
    const std::scoped_lock lock(viewer_mutex_);
    stop_if_superseded(0);
    return draw(stop_if_superseded);
  } catch (const Superseded&) {
    return std::nullopt;
  }
}

std::optional<Image> RenderQueue::preview(const Scene& scene, int object, const Layout& layout) {
  return in_turn([&](const auto& /*progress*/) { return previewer_.draw(scene, object, layout); });
}

std::optional<Image> RenderQueue::draft(const Scene& scene, const SceneDocument* source) {
  return in_turn([&](const Viewer::Progress& progress) {
    Viewer::Draft draft = viewer_.draft(scene, progress);
    if (source != nullptr) {
      const std::scoped_lock lock(cache_mutex_);
      map_ = {identity_of(*source), std::make_shared<const ObjectMap>(std::move(draft.map))};
    }
    return std::move(draft.image);
  });
}

std::optional<Image> RenderQueue::picture(const Scene& scene) {
  return in_turn(
      [&](const Viewer::Progress& progress) { return viewer_.picture(scene, progress); });
}

}  // namespace ramify
