#include "measure.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <fmt/ranges.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <stdexcept>
#include <system_error>
#include <utility>

#include "stopwatch.hpp"

namespace ramify {
namespace {

pid_t start(std::vector<std::string> command, int standard_output) {
  std::vector<char*> arguments(command.size() + 1, nullptr);
  std::ranges::transform(command, arguments.begin(), [](std::string& word) { return word.data(); });
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, standard_output, STDOUT_FILENO);
  pid_t child = 0;
  const int error = posix_spawn(&child, arguments[0], &actions, nullptr, arguments.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0) throw std::system_error(error, std::generic_category(), command[0]);
  return child;
}

std::string read_to_end(int descriptor) {
  std::string text;
  std::array<char, 4096> chunk{};
  ssize_t count = 0;
  while ((count = read(descriptor, chunk.data(), chunk.size())) > 0)
    text.append(chunk.data(), count);
  return text;
}

double seconds_of(const timeval& time) {
  return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_usec) / 1e6;
}

Run run_once(const std::vector<std::string>& command) {
  std::array<int, 2> ends{};
  if (pipe(ends.data()) != 0) throw std::system_error(errno, std::generic_category());
  for (const int end : ends) fcntl(end, F_SETFD, FD_CLOEXEC);
  const auto [reading_end, writing_end] = ends;

  const Stopwatch stopwatch;
  const pid_t child = start(command, writing_end);
  close(writing_end);
  std::string output = read_to_end(reading_end);
  int status = 0;
  rusage usage{};
  const bool succeeded = wait4(child, &status, 0, &usage) == child && status == 0;
  const double seconds = stopwatch.seconds();
  close(reading_end);

  if (!succeeded) throw std::runtime_error(fmt::format("failed: {}", fmt::join(command, " ")));
  return {seconds, seconds_of(usage.ru_utime) + seconds_of(usage.ru_stime),
          static_cast<double>(usage.ru_maxrss) * 1024 / 1e6, std::move(output)};
}

}  // namespace

double TimedCommand::seconds() const { return median_of(&Run::seconds); }

double TimedCommand::processor_seconds() const { return median_of(&Run::processor_seconds); }

double TimedCommand::printed_seconds() const {
  return median_of([](const Run& run) { return std::stod(run.standard_output); });
}

double TimedCommand::peak_megabytes() const {
  return std::ranges::max_element(runs, {}, &Run::megabytes)->megabytes;
}

void measure(const std::vector<TimedCommand*>& commands, int rounds) {
  for (int round = 0; round < rounds; ++round) {
    for (TimedCommand* timed : commands) timed->runs.push_back(run_once(timed->command));
  }
}

double median(std::vector<double> values) {
  std::ranges::sort(values);
  return (values[(values.size() - 1) / 2] + values[values.size() / 2]) / 2;
}

}  // namespace ramify
