#include "outputs/output_record.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>

#include "core/random.hpp"
#include "image/files/read_tags.hpp"
#include "image/tiles.hpp"
#include "render/render.hpp"
#include "scene/json/message_text.hpp"

namespace ramify {
namespace {

struct DecisiveTag {
  const char* name;
  /// A format string that says how a file differs, given the tag's value in that file.
  std::string_view difference;
};

/// The tags that determine a file's pixels, in the order in which a difference is reported.
constexpr std::array decisive_tags{
    DecisiveTag{tag::version, "was made by another revision of ramify, {}"},
    DecisiveTag{tag::seed, "was made with the seed {}"},
    DecisiveTag{tag::frame, "is a picture of frame {}"},
    DecisiveTag{tag::scene, "was made from another scene, or with other flags"},
    DecisiveTag{tag::sequence, "holds other frames or seeds, or those of another scene"},
    DecisiveTag{tag::samples, "has another bit depth or other passes: {}"},
    DecisiveTag{tag::region, "is another part of the picture"}};

/// Joins the flags for a tag. The seed and the size are left out, since they are recorded
/// separately. The text is ASCII, as PNG requires, and short enough for read_tags to find the tags
/// after it.
std::string recorded_flags(const std::vector<std::string>& flags) {
  constexpr std::size_t longest = 2000;
  std::string text;
  for (const std::string& flag : flags) {
    if (flag.starts_with("--seed ") || flag.starts_with("--size ")) continue;
    if (!text.empty()) text += ' ';
    for (const char letter : excerpt(flag))
      text += static_cast<unsigned char>(letter) < 0x80 ? letter : '?';
  }
  return text.substr(0, longest);
}

}  // namespace

OutputRecorder::OutputRecorder(const Shot& shot, const Passes& passes,
                               const std::vector<std::string>& flags)
    : shot_(shot), passes_(passes), flags_(recorded_flags(flags)) {}

Tags OutputRecorder::tags_for(const Scene& scene, const Output& output) const {
  Tags tags = tags_of(scene);
  std::vector<std::string_view> samples = passes_.names();
  samples.insert(samples.begin(), output.format.sample_type == SampleType::uint8 ? "8" : "16");
  tags[tag::samples] = fmt::format("{}", fmt::join(samples, ","));
  if (output.part.is_tile()) tags[tag::tile] = output.part.tile_label();

  const PixelRect area = output.part.area_in(scene.image.width, scene.image.height);
  if (area == PixelRect{0, 0, scene.image.width, scene.image.height}) return tags;
  tags[tag::region] = region_text(area);
  const FileType type = output.format.file_type;
  if (!flags_.empty() && (type == FileType::png || type == FileType::exr))
    tags[tag::flags] = flags_;
  return tags;
}

Tags OutputRecorder::sequence_tags(const Output& output) const {
  if (output.pictures.size() == 1) return {};
  RandomKey hash;
  for (const Picture& picture : output.pictures) {
    hash = hash.named(tags_as_comment(tags_of(picture.scene_in(shot_))));
  }
  return {{tag::sequence, fmt::format("{:016x}", hash.bits())}};
}

std::optional<std::string> OutputRecorder::staleness_of(const Output& output) {
  const Tags found = read_tags(output.file, output.format.file_type);
  if (!found.contains(tag::version)) return "does not say what made it, or is cut short";

  const Picture& first = output.pictures.front();
  if (!scene_ || scene_->clock.frame != first.frame || scene_->seed != first.seed) {
    scene_ = first.scene_in(shot_);
  }
  Tags expected = tags_for(*scene_, output);
  expected.merge(sequence_tags(output));
  for (const auto& [name, difference] : decisive_tags) {
    const std::string value = tag_of(found, name);
    if (value != tag_of(expected, name))
      return fmt::format(fmt::runtime(difference), excerpt(value));
  }
  return std::nullopt;
}

}  // namespace ramify
