#include "models/flat/fractint/fractint_system.hpp"

#include <charconv>

#include "core/text/strings.hpp"
#include "core/text/utf8.hpp"
#include "models/common/precise_math.hpp"

namespace ramify {
namespace {

constexpr int color_count = 256;
/// The largest coordinate that is drawn. The square of a distance must not overflow a double.
constexpr double farthest = 1e150;

/// Returns `text` in lower case, without spaces or control characters.
std::string plain_text(std::string_view text) {
  std::string plain = lower_case(text);
  std::erase_if(plain, [](unsigned char c) { return c <= ' '; });
  return plain;
}

/// Removes the first UTF-8 character from `text`, and returns it.
std::string_view take_character(std::string_view& text) {
  if (text.empty()) return text;
  const std::size_t size = std::max<std::size_t>(first_character(text).length, 1);
  const std::string_view character = text.substr(0, size);
  text.remove_prefix(size);
  return character;
}

/// Removes a command's argument from the front of `text`, and returns its value. Up to two
/// prefixes, I (inverse) and Q (square root), precede the digits. A missing or invalid number is 0.
double take_argument(std::string_view& text) {
  const std::string_view marks =
      text.substr(0, std::min<std::size_t>(text.find_first_not_of("iq"), 2));
  text.remove_prefix(marks.size());
  const std::string_view digits = text.substr(0, text.find_first_not_of("0123456789."));
  text.remove_prefix(digits.size());
  double number = 0;
  std::from_chars(digits.data(), digits.data() + digits.size(), number);
  if (marks.find('q') != std::string_view::npos) number = std::sqrt(number);
  return number > 0 && marks.find('i') != std::string_view::npos ? 1 / number : number;
}

bool takes_argument(char letter) {
  return std::string_view("\\/@c<>").find(letter) != std::string_view::npos;
}

/// Converts the argument of a colour command to an integer from 0 to 255.
int color_steps(double number) {
  return number < farthest ? static_cast<int>(std::fmod(number, color_count)) : 0;
}

}  // namespace

/// The turtle, which executes commands. As in Fractint, it has two independent headings: one that +
/// and - turn in fixed steps, for F and G, and one that \ and / turn by any angle, for D and M.
class FractintSystem::Turtle {
 public:
  Turtle(std::span<const glm::dvec2> directions,
         const std::function<void(const TracedLine&)>& visit)
      : directions_(directions), count_(static_cast<int>(directions.size())), visit_(visit) {}

  void execute(const Command& command) {
    switch (command.letter) {
      case 'f':
      case 'g':
        return advance(directions_[state_.heading], command.letter == 'f');
      case 'd':
      case 'm':
        return advance(precise::at_angle(state_.free_heading), command.letter == 'd');
      case '+':
        return turn(state_.sense);
      case '-':
        return turn(-state_.sense);
      case '|':
        return turn(count_ / 2);
      case '\\':
        state_.free_heading += state_.sense * command.number;
        return;
      case '/':
        state_.free_heading -= state_.sense * command.number;
        return;
      case '!':
        state_.sense = -state_.sense;
        return;
      case '@':
        state_.step *= command.number;
        return;
      case 'c':
        state_.color = color_steps(command.number);
        return;
      case '<':
        return shift_color(color_steps(command.number), 1);
      case '>':
        return shift_color(-color_steps(command.number), color_count - 1);
      case '[':
        return saved_.push_back(state_);
      case ']':
        state_ = saved_.back();
        return saved_.pop_back();
      default:
        return;
    }
  }

 private:
  struct State {
    glm::dvec2 position{0};
    /// The heading for F and G, as an index into `directions_`.
    int heading = 0;
    /// The heading for D and M, in degrees.
    double free_heading = 0;
    /// 1, or -1 while the command ! has swapped left and right.
    int sense = 1;
    double step = 1;
    int color = first_fractint_color;
  };

  void turn(int steps) { state_.heading = (state_.heading + steps + count_) % count_; }

  /// Adds `steps` to the colour number. Colour 0 is Fractint's background, so it is skipped.
  void shift_color(int steps, int in_place_of_zero) {
    state_.color = (state_.color + steps + color_count) % color_count;
    if (state_.color == 0) state_.color = in_place_of_zero;
  }

  void advance(const glm::dvec2& direction, bool draws) {
    const glm::dvec2 from = state_.position;
    const glm::dvec2 to = state_.position += direction * state_.step;
    const double reach = std::abs(from.x) + std::abs(from.y) + std::abs(to.x) + std::abs(to.y);
    if (draws && from != to && reach < farthest) visit_({from, to, state_.color});
  }

  std::span<const glm::dvec2> directions_;
  int count_;
  const std::function<void(const TracedLine&)>& visit_;
  State state_;
  std::vector<State> saved_;
};

FractintSystem::FractintSystem(int direction_count, std::string_view axiom,
                               std::span<const std::string> rules)
    : directions_(direction_count) {
  for (int index = 0; index < direction_count; ++index) {
    directions_[index] = precise::at_angle(360.0 * index / direction_count);
  }
  axiom_ = read(plain_text(axiom));
  // Rules for the same character are joined before they are parsed, because a bracket may open in
  // one of them and close in another.
  std::map<int, std::string> texts;
  for (const std::string& rule : rules) {
    const std::string plain = plain_text(rule);
    std::string_view rest = plain;
    const std::string_view character = take_character(rest);
    if (character != "[" && character != "]") texts[symbol_of(character)] += rest.substr(1);
  }
  for (const auto& [symbol, text] : texts) {
    Commands successor = read(text);
    successors_[symbol] = std::move(successor);
  }
}

bool FractintSystem::is_rule(std::string_view text) {
  const std::string plain = plain_text(text);
  std::string_view rest = plain;
  take_character(rest);
  return rest.starts_with('=');
}

int FractintSystem::symbol_of(std::string_view character) {
  const int symbol = symbols_.emplace(character, static_cast<int>(symbols_.size())).first->second;
  successors_.resize(symbols_.size());
  return symbol;
}

// As in Fractint, brackets pair up within one rule: an unmatched ] ends the rule, and any unmatched
// [ is closed at the rule's end.
FractintSystem::Commands FractintSystem::read(std::string_view text) {
  Commands commands;
  int open = 0;
  while (!text.empty() && !(text.front() == ']' && open == 0)) {
    const char letter = text.front();
    const int symbol = symbol_of(take_character(text));
    commands.push_back({symbol, letter, takes_argument(letter) ? take_argument(text) : 0});
    if (letter == '[') ++open;
    if (letter == ']') --open;
  }
  commands.insert(commands.end(), open, {symbol_of("]"), ']'});
  return commands;
}

SizesByDepth FractintSystem::sizes_by_depth(int depth) const {
  const auto symbols_in = [](const Commands& commands) {
    std::vector<int> symbols(commands.size());
    std::ranges::transform(commands, symbols.begin(), &Command::symbol);
    return symbols;
  };
  std::vector<CountedSymbol> alphabet(symbols_.size());
  for (const auto& [character, symbol] : symbols_) {
    alphabet[symbol].draws = character == "f" || character == "d";
    if (successors_[symbol]) alphabet[symbol].successor = symbols_in(*successors_[symbol]);
  }
  return count_symbols(alphabet, symbols_in(axiom_), depth);
}

void FractintSystem::trace(int depth, const std::function<void(const TracedLine&)>& visit) const {
  Turtle turtle(directions_, visit);
  // A stack of the unread commands of the axiom and of each successor that is being expanded.
  std::vector<std::span<const Command>> unread{axiom_};
  while (!unread.empty()) {
    if (unread.back().empty()) {
      unread.pop_back();
      continue;
    }
    const Command& command = unread.back().front();
    unread.back() = unread.back().subspan(1);
    const std::optional<Commands>& successor = successors_[command.symbol];
    if (successor && std::ssize(unread) <= depth) {
      unread.emplace_back(*successor);
    } else {
      turtle.execute(command);
    }
  }
}

}  // namespace ramify
