// Draws a scene's segments with Cairo, one black stroke each, on a transparent PNG. It prints the
// seconds that it spent in ramify's own code, which the benchmark subtracts from Cairo's time.
#include <cairo.h>

#include <memory>
#include <stdexcept>

#include "peer.hpp"
#include "stopwatch.hpp"
#include "support/pixel_view.hpp"
#include "support/segments.hpp"

namespace ramify {
namespace {

void check(cairo_status_t status) {
  if (status != CAIRO_STATUS_SUCCESS) throw std::runtime_error(cairo_status_to_string(status));
}

void draw(const Scene& scene, const std::string& file) {
  const std::unique_ptr<cairo_surface_t, decltype(&cairo_surface_destroy)> surface(
      cairo_image_surface_create(CAIRO_FORMAT_ARGB32, scene.image.width, scene.image.height),
      cairo_surface_destroy);
  const std::unique_ptr<cairo_t, decltype(&cairo_destroy)> context(cairo_create(surface.get()),
                                                                   cairo_destroy);
  cairo_t* pen = context.get();
  cairo_set_source_rgb(pen, 0, 0, 0);
  cairo_set_line_cap(pen, CAIRO_LINE_CAP_BUTT);

  const PixelView view(scene);
  for_each_segment(scene, [&](const Segment& segment) {
    const Vec3 start = view.point(segment.start);
    const Vec3 end = view.point(segment.end);
    cairo_set_line_width(pen, view.length(2 * segment.start_radius));
    cairo_move_to(pen, start.x, start.y);
    cairo_line_to(pen, end.x, end.y);
    cairo_stroke(pen);
  });
  check(cairo_status(pen));
  check(cairo_surface_write_to_png(surface.get(), file.c_str()));
}

/// The walk over the segments is interleaved with Cairo's drawing, so it is timed by running it
/// once more, alone. Both walks and the loading count as ramify's time.
void draw_and_report(const Scene& scene, const std::string& file, double loading_seconds) {
  const Stopwatch walk;
  for_each_segment(scene, [](const Segment&) {});
  const double walk_seconds = walk.seconds();
  draw(scene, file);
  fmt::print("{}\n", loading_seconds + 2 * walk_seconds);
}

}  // namespace
}  // namespace ramify

int main(int argc, char** argv) {
  const ramify::Stopwatch start;
  return ramify::run_peer(argc, argv, [&](const ramify::Scene& scene, const std::string& file) {
    ramify::draw_and_report(scene, file, start.seconds());
  });
}
