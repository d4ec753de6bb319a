// What the `ramify` program and the editor program have in common: start-up, messages on standard
// error, and exit statuses.
#pragma once

#include <functional>
#include <set>
#include <string>
#include <string_view>

#include "scene/json/message_text.hpp"
#include "scene/warning.hpp"

namespace ramify {

/// Runs `work`, and returns the exit status for main(): 0 for success, 1 if `work` returns false
/// (compared images differ), 2 for an InputError, and 3 for any other exception, whose message it
/// prints. Beforehand it applies the environment variables RAMIFY_SIMD and RAMIFY_BUDGET, and sets
/// up signals so that a closed pipe makes a write fail rather than ending the process.
int run_program(const std::function<bool()>& work);

/// Multiplies the budgets (the limits on a scene's geometry and memory, in
/// models/common/budget.hpp) by `scale`, a number as the user typed it. `origin` is the flag or
/// variable that gave it, for the InputError that a bad value throws.
void choose_budget(std::string_view origin, const std::string& scale);

/// Prints a message and a newline on standard error, escaping control characters other than
/// newlines. A failure to write is ignored.
void print_message(std::string_view message);

/// Prints a warning on standard error. --quiet does not suppress warnings.
inline void print_warning(const Warning& warning) { print_message(warning_text(warning)); }

/// Picks out the first warning about each value of a scene, however many frames or edits repeat it.
class WarningLog {
 public:
  /// Records the warning, and returns true if it is the first about its value.
  bool add(const Warning& warning) { return seen_.emplace(warning.position, warning.path).second; }

 private:
  /// The position and the dotted path of each warning so far.
  std::set<std::pair<TextPosition, std::string>> seen_;
};

}  // namespace ramify
