#include "outputs/stats.hpp"

#include <fmt/format.h>
#include <sys/resource.h>

#include <cmath>
#include <fstream>

#include "core/simd/targets.hpp"
#include "core/system/parallel.hpp"
#include "json_reports.hpp"

namespace ramify {
namespace {

std::int64_t peak_memory_bytes() {
  constexpr std::int64_t kibibyte = 1024;
  // getrusage is only a fallback, because it includes the memory that the parent held before exec.
  std::ifstream status("/proc/self/status");
  for (std::string word; status >> word;) {
    std::int64_t peak = 0;
    if (word == "VmHWM:" && status >> peak) return peak * kibibyte;
  }
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
#ifdef __APPLE__
  return usage.ru_maxrss;  // macOS counts it in bytes.
#else
  return usage.ru_maxrss * kibibyte;
#endif
}

/// Rounds a float, so that it is not printed with the seventeen digits of a double.
double thousandths(float value) { return std::round(value * 1000.0) / 1000; }

/// Returns a float in the fewest digits that read back as the same float.
Json shortest(float value) { return Json::parse(fmt::format("{}", value + 0.0F)); }

Json point_json(const Vec3& point) {
  return {shortest(point.x), shortest(point.y), shortest(point.z)};
}

/// Returns a placed camera as a scene's "camera" key would give it.
Json camera_json(const Camera& camera) {
  const bool is_perspective = camera.projection == Projection::perspective;
  Json json{{"projection", is_perspective ? "perspective" : "orthographic"},
            {"position", point_json(*camera.position)},
            {"look_at", point_json(*camera.look_at)},
            {is_perspective ? "fov" : "view_height",
             shortest(is_perspective ? camera.fov : *camera.view_height)},
            {"roll", shortest(camera.roll)},
            {"shift", {shortest(camera.shift.x), shortest(camera.shift.y)}}};
  if (camera.f_stop)
    json.update({{"f_stop", shortest(*camera.f_stop)}, {"focus", shortest(*camera.focus)}});
  return json;
}

}  // namespace

std::string stats_json(const ImageWindow& window, const RenderStats& stats, const RunSeconds& run) {
  Json seconds;
  seconds["load"] = run.load;
  for (const StageTime& time : stats.stages) {
    seconds[time.stage] = seconds.value(time.stage, 0.0) + time.seconds;
  }
  seconds["encode"] = run.encode;
  seconds["total"] = run.total;

  Json report{
      {"width", window.area.width()},
      {"height", window.area.height()},
      {"segments", stats.segments},
      {"primitives", stats.primitives},
      {"particles", stats.particles},
      {"topology_nodes", stats.topology_nodes},
      {"table_entries", stats.table_entries},
      {"camera", camera_json(stats.camera)},
      {"sun",
       {{"elevation", thousandths(stats.sun_elevation)},
        {"azimuth", thousandths(stats.sun_azimuth)}}},
      {"pixel_digest", stats.pixel_digest},
      {"simd", current_simd_target()},
      {"threads", thread_count()},
      {"peak_memory_bytes", peak_memory_bytes()},
      {"kept", stats.kept},
      {"seconds", seconds},
  };
  if (stats.camera.projection == Projection::orthographic)
    report["metres_per_pixel"] =
        shortest(*stats.camera.view_height / to_float(window.whole_height));
  return json_document(report);
}

}  // namespace ramify
