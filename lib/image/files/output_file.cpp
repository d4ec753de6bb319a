#include "image/files/output_file.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <optional>
#include <system_error>
#include <utility>

#include "core/error.hpp"
#include "image/files/temporary_files.hpp"

namespace ramify {
namespace {

namespace fs = std::filesystem;

/// The errno values that are caused by the given path, so that a retry cannot help.
constexpr std::array path_error_codes{EACCES,       EEXIST, EINVAL,  EISDIR, ELOOP, ENXIO,
                                      ENAMETOOLONG, ENOENT, ENOTDIR, EPERM,  EROFS, ETXTBSY};

[[noreturn]] void throw_error(int code) { throw std::system_error(code, std::generic_category()); }

/// Runs `work`, and converts a std::system_error to an InputError or MachineError about `file`.
template <class Work>
void reporting_on(const fs::path& file, const Work& work) {
  try {
    work();
  } catch (const std::system_error& error) {
    const std::string message =
        fmt::format("{}: cannot write: {}", output_name(file), error.code().message());
    if (std::ranges::count(path_error_codes, error.code().value()) > 0) throw InputError(message);
    throw MachineError(message);
  }
}

void write_all(int descriptor, std::span<const std::byte> bytes) {
  while (!bytes.empty()) {
    const ssize_t written = write(descriptor, bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) throw_error(errno);
    if (written > 0) bytes = bytes.subspan(written);
  }
}

/// True if the file is a device or a pipe, which a rename would destroy.
bool is_stream(const fs::path& file) { return fs::is_other(fs::status(file)); }

/// Returns the file to replace, which is the end of any chain of symbolic links.
fs::path target_of(fs::path file) {
  if (file.empty()) throw_error(ENOENT);
  const fs::file_status status = fs::status(file);  // This throws for a loop of links.
  if (fs::is_directory(status) || !file.has_filename()) throw_error(EISDIR);
  // A rename needs no permission on the file itself, but a read-only file is meant to be kept.
  if (fs::exists(status) && access(file.c_str(), W_OK) != 0) throw_error(errno);
  while (fs::is_symlink(file)) file = file.parent_path() / fs::read_symlink(file);
  return file;
}

/// Returns target_of(file), after creating its folder.
fs::path prepare_target(const fs::path& file) {
  fs::path target = target_of(file);
  if (target.has_parent_path()) fs::create_directories(target.parent_path());
  return target;
}

}  // namespace

/// Owns a file descriptor.
class OpenFile {
 public:
  /// Takes the result of open(), and throws if that failed.
  explicit OpenFile(int descriptor) : descriptor_(descriptor) {
    if (descriptor < 0) throw_error(errno);
  }
  OpenFile(const OpenFile&) = delete;
  OpenFile& operator=(const OpenFile&) = delete;
  ~OpenFile() {
    if (descriptor_ != closed) close(descriptor_);
  }

  [[nodiscard]] int descriptor() const { return descriptor_; }

  void finish() {
    // A network file system may not report a full disk until the file is closed.
    if (close(std::exchange(descriptor_, closed)) != 0) throw_error(errno);
  }

 private:
  static constexpr int closed = -1;

  int descriptor_;
};

/// A hidden file beside a target. It is removed on destruction unless it has replaced the target.
class TemporaryFile {
 public:
  explicit TemporaryFile(fs::path target) : target_(std::move(target)), file_(create()) {}
  TemporaryFile(const TemporaryFile&) = delete;
  TemporaryFile& operator=(const TemporaryFile&) = delete;
  ~TemporaryFile() {
    if (!is_renamed_) unlink(path_.c_str());
    unregister_temporary_file(path_);
  }

  [[nodiscard]] int descriptor() const { return file_.descriptor(); }

  void replace_target() {
    file_.finish();
    if (const fs::file_status earlier = fs::status(target_); fs::exists(earlier)) {
      std::error_code not_supported;  // Some file systems keep no permissions.
      fs::permissions(path_, earlier.permissions(), not_supported);
    }
    fs::rename(path_, target_);
    is_renamed_ = true;
  }

 private:
  /// Creates the file and returns its descriptor. Machines that share a folder may have equal
  /// process ids, so a name that is already taken is skipped.
  int create() {
    for (int attempt = 0;; ++attempt) {
      path_ = target_.parent_path() / fmt::format(".ramify-{}-{}.part", getpid(), attempt);
      int descriptor = -1;
      register_temporary_file(path_, [&] {
        descriptor = open(path_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (descriptor < 0 && errno != EEXIST) throw_error(errno);
        return descriptor >= 0;
      });
      if (descriptor >= 0) return descriptor;
    }
  }

  fs::path target_;
  fs::path path_;
  OpenFile file_;
  bool is_renamed_ = false;
};

bool is_standard_output(const fs::path& file) { return file == "-"; }

std::string output_name(const fs::path& file) {
  return is_standard_output(file) ? "standard output" : file.string();
}

bool is_same_file(const fs::path& a, const fs::path& b) {
  if (is_standard_output(a) || is_standard_output(b)) return a == b;
  std::error_code error;
  if (fs::equivalent(a, b, error)) return true;
  const auto resolved = [&error](const fs::path& path) {
    return fs::weakly_canonical(fs::absolute(path, error), error);
  };
  return resolved(a) == resolved(b) && !error;
}

void protect_input(const fs::path& input, std::string_view role, const fs::path& output) {
  if (!is_same_file(output, input == "-" ? "/dev/stdin" : input)) return;
  throw InputError(
      fmt::format("{}: this is {}; it will not be overwritten", output.string(), role));
}

void check_output(const fs::path& file) {
  reporting_on(file, [&] {
    if (is_standard_output(file) || is_stream(file)) return;
    fs::path folder = fs::absolute(target_of(file)).parent_path();
    while (!fs::exists(folder)) folder = folder.parent_path();
    if (!fs::is_directory(folder)) throw_error(ENOTDIR);
    if (access(folder.c_str(), W_OK | X_OK) != 0) throw_error(errno);
  });
}

void prepare_output(const fs::path& file) {
  reporting_on(file, [&] {
    if (is_standard_output(file) || is_stream(file)) return;
    const TemporaryFile trial(prepare_target(file));
  });
}

/// With neither a stream nor a temporary file, the destination is standard output.
class OutputFile::Destination {
 public:
  explicit Destination(const fs::path& file) {
    if (is_standard_output(file)) {
      if (std::fflush(stdout) != 0) throw_error(errno);
    } else if (is_stream(file)) {
      descriptor_ = stream_.emplace(open(file.c_str(), O_WRONLY | O_CLOEXEC)).descriptor();
    } else {
      descriptor_ = temporary_.emplace(prepare_target(file)).descriptor();
    }
  }

  void write(std::span<const std::byte> bytes) const { write_all(descriptor_, bytes); }
  void finish() {
    if (stream_) stream_->finish();
    if (temporary_) temporary_->replace_target();
  }

 private:
  std::optional<OpenFile> stream_;
  std::optional<TemporaryFile> temporary_;
  int descriptor_ = STDOUT_FILENO;
};

OutputFile::OutputFile(fs::path file) : file_(std::move(file)) {}
OutputFile::~OutputFile() = default;

void OutputFile::append(std::span<const std::byte> bytes) {
  constexpr std::size_t max_buffered_bytes = std::size_t{32} << 20U;
  if (destination_ || buffered_.size() + bytes.size() > max_buffered_bytes) return write(bytes);
  buffered_.reserve(max_buffered_bytes);
  buffered_.append(reinterpret_cast<const char*>(bytes.data()), bytes.size());
}

void OutputFile::write(std::span<const std::byte> bytes) {
  reporting_on(file_, [&] {
    if (!destination_) destination_ = std::make_unique<Destination>(file_);
    destination_->write(std::as_bytes(std::span(buffered_)));
    destination_->write(bytes);
  });
  size_ += buffered_.size() + bytes.size();
  LargeString().swap(buffered_);
}

std::size_t OutputFile::finish(std::span<const std::byte> last_bytes) {
  write(last_bytes);
  reporting_on(file_, [this] { destination_->finish(); });
  return size_;
}

void write_file(const fs::path& file, std::span<const std::byte> bytes) {
  OutputFile(file).finish(bytes);
}

void write_file(const fs::path& file, std::string_view text) {
  write_file(file, std::as_bytes(std::span(text)));
}

}  // namespace ramify
