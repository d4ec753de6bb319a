// Tests atomic file output, including full disks, bad names, links, pipes and standard output.
#include "image/files/output_file.hpp"

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstdio>

#include "core/error.hpp"
#include "support/catch.hpp"
#include "support/scratch_folder.hpp"

namespace ramify {
namespace {

namespace fs = std::filesystem;
using Names = std::vector<std::string>;

/// True if writing fails with a MachineError when no file may grow past a few bytes. That limit
/// imitates a full disk: a short write, then an error.
bool fails_on_a_full_disk(const fs::path& file, std::string_view text) {
  rlimit usual{};
  getrlimit(RLIMIT_FSIZE, &usual);
  const rlimit small{.rlim_cur = 8, .rlim_max = usual.rlim_max};
  const auto usual_handler = std::signal(SIGXFSZ, SIG_IGN);
  setrlimit(RLIMIT_FSIZE, &small);
  bool failed = false;
  try {
    write_file(file, text);
  } catch (const MachineError&) {
    failed = true;
  }
  setrlimit(RLIMIT_FSIZE, &usual);
  std::signal(SIGXFSZ, usual_handler);
  return failed;
}

TEST_CASE("writing replaces a file, keeps its permissions and leaves nothing else") {
  const ScratchFolder folder;
  const fs::perms owner_only = fs::perms::owner_read | fs::perms::owner_write;
  write_file(folder / "a.txt", "a long first version");
  fs::permissions(folder / "a.txt", owner_only);
  write_file(folder / "a.txt", "second");
  CHECK(file_contents(folder / "a.txt") == "second");
  CHECK(fs::status(folder / "a.txt").permissions() == owner_only);
  CHECK(folder.entries() == Names{"a.txt"});
}

TEST_CASE("preparing creates the missing folders but no file") {
  const ScratchFolder folder;
  prepare_output(folder / "shots/one/a.png");
  CHECK(fs::is_empty(folder / "shots/one"));
}

TEST_CASE("preparing leaves an earlier file as it was") {
  const ScratchFolder folder;
  write_file(folder / "a.txt", "earlier");
  prepare_output(folder / "a.txt");
  CHECK(file_contents(folder / "a.txt") == "earlier");
}

TEST_CASE("a full disk is a machine error that keeps the earlier file and no temporary one") {
  const ScratchFolder folder;
  write_file(folder / "a.txt", "earlier");
  CHECK(fails_on_a_full_disk(folder / "a.txt", "more than the disk can hold"));
  CHECK(fails_on_a_full_disk(folder / "b.txt", "more than the disk can hold"));
  CHECK(file_contents(folder / "a.txt") == "earlier");
  CHECK(folder.entries() == Names{"a.txt"});
}

TEST_CASE("a file in parts replaces the earlier one only when finished, however large it is") {
  const ScratchFolder folder;
  write_file(folder / "a.bin", "earlier");
  const std::size_t parts = GENERATE(2, 40);
  const bool finishes = GENERATE(false, true);
  std::string whole;
  {
    OutputFile file(folder / "a.bin");
    for (std::size_t index = 0; index < parts; ++index) {
      const std::string part(std::size_t{1} << 20U, static_cast<char>('A' + index));
      file.append(std::as_bytes(std::span(part)));
      whole += part;
    }
    CHECK(file_contents(folder / "a.bin") == "earlier");
    CHECK(folder.entries().size() == (parts > 32 ? 2 : 1));
    if (finishes) CHECK(file.finish() == whole.size());
  }
  CHECK((file_contents(folder / "a.bin") == (finishes ? whole : "earlier")));
  CHECK(folder.entries() == Names{"a.bin"});
}

TEST_CASE("a name that cannot be a file is an input error, found before rendering") {
  const ScratchFolder folder;
  write_file(folder / "file", "");
  fs::create_directory(folder / "folder");
  fs::create_symlink("loop", folder / "loop");
  const std::string name =
      GENERATE(as<std::string>(), "folder", "new/", "file/a.png", "loop", std::string(300, 'a'));
  CAPTURE(name);
  CHECK_THROWS_AS(prepare_output(folder / name), InputError);
  CHECK_THROWS_AS(write_file(folder / name, "text"), InputError);
  CHECK_THROWS_WITH(write_file(folder / name, "text"), ContainsSubstring(name + ": cannot write"));
  CHECK(folder.entries() == Names{"file", "folder", "loop"});
}

TEST_CASE("the temporary file of another process with the same id is left alone") {
  const ScratchFolder folder;
  const fs::path theirs = folder / (".ramify-" + std::to_string(getpid()) + "-0.part");
  std::ofstream(theirs) << "theirs";
  write_file(folder / "a.txt", "ours");
  CHECK(file_contents(theirs) == "theirs");
  CHECK(file_contents(folder / "a.txt") == "ours");
}

TEST_CASE("a symbolic link is followed, not replaced") {
  const ScratchFolder folder;
  fs::create_symlink("real.txt", folder / "link.txt");
  write_file(folder / "link.txt", "text");
  CHECK(fs::is_symlink(folder / "link.txt"));
  CHECK(file_contents(folder / "real.txt") == "text");
}

TEST_CASE("a pipe is written in place") {
  const ScratchFolder folder;
  const fs::path pipe = folder / "pipe";
  REQUIRE(mkfifo(pipe.c_str(), 0600) == 0);
  const int reader = open(pipe.c_str(), O_RDONLY | O_NONBLOCK);
  prepare_output(pipe);
  write_file(pipe, "text");
  std::array<char, 8> received{};
  CHECK(read(reader, received.data(), received.size()) == 4);
  close(reader);
  CHECK(std::string(received.data()) == "text");
  CHECK(fs::is_fifo(pipe));
}

TEST_CASE("a dash is standard output, and comes after what was printed before") {
  const ScratchFolder folder;
  std::fflush(stdout);
  const int usual = dup(STDOUT_FILENO);
  const int captured = creat((folder / "captured").c_str(), 0600);
  dup2(captured, STDOUT_FILENO);
  std::fputs("first ", stdout);
  write_file("-", "second");
  dup2(usual, STDOUT_FILENO);
  close(captured);
  close(usual);
  CHECK(file_contents(folder / "captured") == "first second");
}

}  // namespace
}  // namespace ramify
