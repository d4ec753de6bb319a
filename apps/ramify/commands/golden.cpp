// ramify golden: compares the renders of a folder of scenes with their reference images, or updates
// those images.
#include <fmt/format.h>

#include <algorithm>
#include <chrono>

#include "commands/commands.hpp"
#include "console.hpp"
#include "core/error.hpp"
#include "core/system/parallel.hpp"
#include "golden/html_report.hpp"
#include "golden/junit_report.hpp"
#include "image/files/output_file.hpp"
#include "scene/json/message_text.hpp"

namespace ramify {
namespace {

void print_result(const char* word, const GoldenResult& result) {
  const std::string line =
      fmt::format("{:<8} {}: {}{}{}", word, printable(result.name), result.finding,
                  result.cause.empty() ? "" : ". ", result.cause);
  write_file("-", printable_lines(line) + "\n");
}

/// Writes a report to the file that the user chose, or else on a failure to the default file. An
/// existing default file is rewritten even on success, so that it never shows an old failure.
void write_report(const std::optional<std::string>& chosen, const std::string& default_file,
                  const std::string& text, bool has_failed) {
  std::error_code ignored;
  if (!chosen && !has_failed && !std::filesystem::exists(default_file, ignored)) return;
  write_file(chosen.value_or(default_file), text);
  if (has_failed) print_message("wrote " + chosen.value_or(default_file));
}

/// Refuses report files that could not be written or would overwrite an input, before any render.
void prepare_reports(const GoldenArguments& arguments, const GoldenSuite& suite) {
  if (arguments.report && arguments.junit && is_same_file(*arguments.report, *arguments.junit)) {
    throw InputError(*arguments.report + ": --report and --junit cannot share one output");
  }
  for (const std::optional<std::string>& report : {arguments.report, arguments.junit}) {
    if (!report) continue;
    if (is_standard_output(*report))
      throw InputError("standard output is for the verdicts; name a file for the report");
    for (const std::filesystem::path& file : suite.files())
      protect_input(file, "part of the suite", *report);
    prepare_output(*report);
  }
}

/// Returns true if every image matches its scene.
bool check_suite(const GoldenArguments& arguments, const GoldenSuite& suite,
                 const Tolerance& tolerance) {
  prepare_reports(arguments, suite);
  HtmlReport page(tolerance);
  JunitReport junit;
  int passes = 0;
  int failures = 0;
  int errors = 0;
  for (const std::string& name : suite.names()) {
    const auto start = std::chrono::steady_clock::now();
    const GoldenResult result = suite.run(name);
    junit.add(result,
              std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
    page.add(result);
    const bool has_passed = result.verdict == Verdict::passed;
    ++(has_passed ? passes : failures);
    if (result.is_error()) ++errors;
    if (!has_passed || !arguments.quiet) print_result(verdict_name(result.verdict), result);
  }
  write_report(arguments.report, "golden-report.html", page.text(), failures > 0);
  write_report(arguments.junit, "golden-report.xml", junit.text(), failures > 0);
  if (failures > 0 || !arguments.quiet)
    write_file("-", fmt::format("{} passed, {} failed\n", passes, failures));
  if (errors > 0)
    throw InputError(fmt::format("{} of the scenes and images could not be used", errors));
  return failures == 0;
}

/// Rewrites the images that differ. Returns false if it left an image that belongs to no scene.
bool update_suite(GoldenSuite& suite, bool quiet) {
  int changed = 0;
  int unchanged = 0;
  int broken = 0;
  int orphans = 0;
  for (const std::string& name : suite.names()) {
    GoldenResult result = suite.run(name);
    if (!suite.accept(result)) {
      ++(result.is_error() ? broken : orphans);
      if (result.verdict == Verdict::orphaned)
        result.cause = "The manifest does not know it, so it is left for you to remove.";
      print_result(verdict_name(result.verdict), result);
    } else if (result.verdict == Verdict::passed) {
      ++unchanged;
    } else {
      ++changed;
      if (result.verdict == Verdict::missing) result.finding = suite.image_of(name).string();
      if (!quiet)
        print_result(result.verdict == Verdict::orphaned  ? "removed"
                     : result.verdict == Verdict::missing ? "added"
                                                          : "updated",
                     result);
    }
  }
  if (!quiet) write_file("-", fmt::format("{} changed, {} unchanged\n", changed, unchanged));
  if (broken > 0)
    throw InputError(fmt::format("{} of the scenes and images could not be used", broken));
  return orphans == 0;
}

}  // namespace

bool run_golden(const GoldenArguments& arguments) {
  const Tolerance tolerance = tolerance_of(arguments.tolerance);
  GoldenSuite suite(arguments.scenes, arguments.images, flags_of(arguments.edits), tolerance);
  std::ranges::for_each(suite.warnings(), print_warning);
  bool images_agree = false;
  with_threads(arguments.threads, [&] {
    images_agree = arguments.action == "update" ? update_suite(suite, arguments.quiet)
                                                : check_suite(arguments, suite, tolerance);
  });
  return images_agree;
}

}  // namespace ramify
