#include "outputs/stats.hpp"

#include <sys/resource.h>

#include <cmath>
#include <fstream>
#include <nlohmann/json.hpp>

#include "core/simd/targets.hpp"
#include "core/system/parallel.hpp"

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

}  // namespace

std::string stats_json(const PixelRect& area, const RenderStats& stats, const RunSeconds& run) {
  nlohmann::ordered_json seconds;
  seconds["load"] = run.load;
  for (const StageTime& time : stats.stages) {
    seconds[time.stage] = seconds.value(time.stage, 0.0) + time.seconds;
  }
  seconds["encode"] = run.encode;
  seconds["total"] = run.total;

  const nlohmann::ordered_json report{
      {"width", area.width()},
      {"height", area.height()},
      {"segments", stats.segments},
      {"primitives", stats.primitives},
      {"particles", stats.particles},
      {"topology_nodes", stats.topology_nodes},
      {"table_entries", stats.table_entries},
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
  return report.dump(2) + "\n";
}

}  // namespace ramify
