// ramify diff: reports whether two images agree, and by how much they differ.
#include <nlohmann/json.hpp>

#include "commands/commands.hpp"
#include "core/error.hpp"
#include "image/files/read.hpp"
#include "image/files/write.hpp"
#include "scene/json/message_text.hpp"

namespace ramify {
namespace {

std::string comparison_json(const Comparison& result) {
  nlohmann::ordered_json report{
      {"passes", result.passes},         {"same_layout", result.same_layout},
      {"pixels", result.pixels},         {"differing_pixels", result.differing_pixels},
      {"nan_pixels", result.nan_pixels}, {"worst_error", result.worst_error},
      {"rms_error", result.rms_error}};
  // If the layouts differ, no pixel was compared. The counts are then null, since a script would
  // take zeros for a match.
  for (auto& value : report) {
    if (!result.same_layout && value.is_number()) value = nullptr;
  }
  report["summary"] = printable(result.summary);
  return report.dump(2) + "\n";
}

}  // namespace

bool run_diff(const DiffArguments& arguments) {
  const Tolerance tolerance = tolerance_of(arguments.tolerance);
  if (arguments.output) {
    if (is_standard_output(*arguments.output))
      throw InputError("-o -: standard output is for the verdict; name a file");
    protect_input(arguments.expected, "an input", *arguments.output);
    protect_input(arguments.actual, "an input", *arguments.output);
    if (image_format(*arguments.output).sample_type != SampleType::uint8) {
      throw InputError(*arguments.output +
                       ": the picture of a difference has 8 bits; write a .png");
    }
  }
  const Image expected = read_image(arguments.expected);
  const Image actual = read_image(arguments.actual);
  const Comparison result = compare(expected, actual, tolerance);
  if (arguments.output)
    write_image(*arguments.output, difference_picture(expected, actual, tolerance));
  write_file("-", arguments.json ? comparison_json(result) : printable(result.summary) + "\n");
  return result.passes;
}

}  // namespace ramify
