// ramify edit: runs the editor. The editor is a separate program, so that the other commands do not
// wait for a web server's libraries to load.
#include <fmt/format.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>

#include "commands/commands.hpp"
#include "core/error.hpp"
#include "core/system/installation.hpp"

namespace ramify {

void run_edit(const std::string& scene, int port) {
  if (scene == "-") throw InputError("ramify edit: the scene must be a file, for Save to write");
  const std::filesystem::path editor = installed_file("editor");
  execl(editor.c_str(), editor.c_str(), scene.c_str(), std::to_string(port).c_str(), nullptr);
  throw InputError(fmt::format(
      "{}: cannot run the editor: {}. Install cpp-httplib (libcpp-httplib-dev) and build again",
      editor.string(), std::generic_category().message(errno)));
}

}  // namespace ramify
