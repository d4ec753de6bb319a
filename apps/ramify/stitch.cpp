// ramify stitch: tiles to the picture that they are parts of.
#include <fmt/format.h>

#include "commands.hpp"
#include "console.hpp"
#include "core/error.hpp"
#include "image/read.hpp"
#include "image/tiles.hpp"
#include "image/write.hpp"

namespace ramify {
namespace {

/// Samples are copied and never converted, so the output must be of their kind.
void prepare_for(const Image& tile, const std::string& output) {
  const ImageFormat format{image_format(output).file_type, tile.type()};
  if (!is_valid(format)) {
    throw InputError(fmt::format("{}: tiles of {} cannot become a .{}; write a .{}", output,
                                 channels_of(tile), extension_of(format.file_type),
                                 tile.type() == SampleType::float32 ? "exr" : "png"));
  }
  prepare_image_output(output, format, tile.window().whole_width, tile.window().whole_height);
}

}  // namespace

void run_stitch(const StitchArguments& arguments) {
  for (const std::string& name : arguments.tiles)
    protect_input(name, "one of the tiles", arguments.output);
  Stitcher stitcher;
  for (const std::string& name : arguments.tiles) {
    const Image tile = read_image(name);
    stitcher.add(tile, name);
    if (&name == &arguments.tiles.front()) prepare_for(tile, arguments.output);
  }
  const Image picture = std::move(stitcher).finish();
  const std::size_t bytes = write_image(arguments.output, picture);
  if (arguments.quiet) return;
  print_message(fmt::format("{}: {}x{}, {} tile{}, {}", output_name(arguments.output),
                            picture.width(), picture.height(), arguments.tiles.size(),
                            arguments.tiles.size() == 1 ? "" : "s", size_text(bytes)));
}

}  // namespace ramify
