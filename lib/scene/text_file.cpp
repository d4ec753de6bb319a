#include "scene/text_file.hpp"

#include "core/input_file.hpp"
#include "scene/wording.hpp"

namespace ramify {

std::string read_text_file(const std::filesystem::path& path) {
  // A genome may well be called "-".
  return read_file(path == "-" ? "./-" : path, printable(path.native()), max_text_bytes);
}

std::string read_standard_input() { return read_file("-", "<stdin>", max_text_bytes); }

}  // namespace ramify
