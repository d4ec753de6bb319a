// ramify stitch: joins rendered tiles into the whole picture.
#include <fmt/format.h>

#include <cstdlib>

#include "commands/commands.hpp"
#include "console.hpp"
#include "core/error.hpp"
#include "image/files/read.hpp"
#include "image/files/write.hpp"
#include "image/tiles.hpp"
#include "outputs/name_pattern.hpp"

namespace ramify {
namespace {

/// Checks that the output can be written. Samples are copied and never converted, so its format
/// must support the tiles' sample type.
void prepare_for(const Image& tile, const std::string& output) {
  const ImageFormat format{image_format(output).file_type, tile.type()};
  if (!is_valid(format)) {
    throw InputError(fmt::format("{}: tiles of {} cannot become a .{}; write a .{}", output,
                                 channels_of(tile), extension_of(format.file_type),
                                 tile.type() == SampleType::float32 ? "exr" : "png"));
  }
  prepare_image_output(output, format, tile.window().whole_width, tile.window().whole_height);
}

/// Returns the output's name, with the frame and the seed that the tile records filled in.
std::string output_for(const Image& tile, const std::string& pattern) {
  const auto number = [&tile](const char* name) {
    return std::strtoll(tag_of(tile.tags, name).c_str(), nullptr, 10);
  };
  return NamePattern(pattern, {})
      .name_for(static_cast<int>(number(tag::frame)), static_cast<Seed>(number(tag::seed)));
}

}  // namespace

void run_stitch(const StitchArguments& arguments) {
  Stitcher stitcher;
  std::string output;
  for (const std::string& name : arguments.tiles) {
    const Image tile = read_image(name);
    stitcher.add(tile, name);
    if (&name != &arguments.tiles.front()) continue;
    output = output_for(tile, arguments.output);
    for (const std::string& any : arguments.tiles) protect_input(any, "one of the tiles", output);
    prepare_for(tile, output);
  }
  const Image picture = std::move(stitcher).finish();
  const std::size_t bytes = write_image(output, picture);
  if (arguments.quiet) return;
  print_message(fmt::format("{}: {}x{}, {} tile{}, {}", output_name(output), picture.width(),
                            picture.height(), arguments.tiles.size(),
                            arguments.tiles.size() == 1 ? "" : "s", size_text(bytes)));
}

}  // namespace ramify
