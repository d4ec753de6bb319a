// The fixture of the command-line tests. It runs the built `ramify` program from a shell, in a
// temporary folder.
#pragma once

#include <sys/wait.h>

#include <cstdlib>
#include <fstream>
#include <string>

#include "support/scratch_folder.hpp"

namespace ramify {

/// The result of one shell command line.
struct Outcome {
  /// The exit status, or -1 if a signal ended the shell.
  int status = 0;
  // What the command wrote to standard output and to standard error.
  std::string out;
  std::string err;
};

/// A temporary folder. It starts with one scene, twig.json, which draws seven strokes in an image
/// of 48 by 32 pixels. File names are relative to the folder.
class Workplace {
 public:
  Workplace() {
    save("twig.json", R"({"image": {"width": 48, "height": 32, "background": "white"},
                          "objects": [{"type": "binary_tree", "depth": 3}]})");
  }

  /// Writes a file, creating its folders if necessary.
  void save(const std::string& name, const std::string& text) const {
    std::filesystem::create_directories((folder_ / name).parent_path());
    std::ofstream(folder_ / name) << text;
  }
  [[nodiscard]] std::string contents(const std::string& name) const {
    return file_contents(folder_ / name);
  }
  [[nodiscard]] std::filesystem::path path_of(const std::string& name) const {
    return folder_ / name;
  }
  /// Returns the sorted names of the files and folders at the top level.
  [[nodiscard]] std::vector<std::string> entries() const { return folder_.entries(); }

  /// Runs a command line with /bin/sh in the folder, with the program on the PATH as `ramify`.
  [[nodiscard]] Outcome run(const std::string& line) const {
    const ScratchFolder streams;
    const std::string programs = std::filesystem::path(RAMIFY_PROGRAM).parent_path();
    const std::string script = "PATH=" + shell_word(programs) + ":$PATH; cd " +
                               shell_word(folder_.path()) + " && (" + line + ") </dev/null >" +
                               shell_word(streams / "out") + " 2>" + shell_word(streams / "err");
    const int status = std::system(script.c_str());
    return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, file_contents(streams / "out"),
            file_contents(streams / "err")};
  }

  /// Runs a command line and returns its standard output. Throws if its status is not 0.
  [[nodiscard]] std::string output_of(const std::string& line) const {
    const Outcome outcome = run(line);
    if (outcome.status != 0) throw std::runtime_error(line + " failed: " + outcome.err);
    return outcome.out;
  }

 private:
  static std::string shell_word(const std::string& text) {
    std::string word = "'";
    for (const char letter : text) word += letter == '\'' ? "'\\''" : std::string(1, letter);
    return word + "'";
  }

  ScratchFolder folder_;
};

}  // namespace ramify
