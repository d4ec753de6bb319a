#include "core/simd/targets.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <hwy/targets.h>

#include <algorithm>
#include <cctype>

#include "core/error.hpp"
#include "core/text/strings.hpp"

namespace ramify {
namespace {

std::string name_of(std::int64_t target) {
  if (target == HWY_SCALAR || target == HWY_EMU128) return "scalar";
  return lower_case(hwy::TargetName(target));
}

/// Once a target has been forced, Highway lists only that one, so the full list is cached first.
const std::vector<std::int64_t>& available_targets() {
  static const std::vector<std::int64_t> targets = hwy::SupportedAndGeneratedTargets();
  return targets;
}

}  // namespace

std::vector<std::string> simd_targets() {
  std::vector<std::string> names;
  for (const std::int64_t target : available_targets()) names.push_back(name_of(target));
  return names;
}

void use_simd_target(std::string_view name) {
  for (const std::int64_t target : available_targets()) {
    if (name.empty() || name_of(target) == lower_case(name)) {
      hwy::SetSupportedTargetsForTest(target);
      return;
    }
  }
  throw InputError(fmt::format("no SIMD target \"{}\" here; this machine has {}", name,
                               fmt::join(simd_targets(), ", ")));
}

std::string current_simd_target() { return name_of(hwy::SupportedAndGeneratedTargets().front()); }

}  // namespace ramify
