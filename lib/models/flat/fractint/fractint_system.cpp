#include "models/flat/fractint/fractint_system.hpp"

#include <charconv>

#include "core/text/strings.hpp"
#include "core/text/utf8.hpp"
#include "models/common/precise_math.hpp"

namespace ramify {
namespace {

constexpr int color_count = 256;
/// The square of a distance must still be a number.
constexpr double farthest = 1e150;

/// In lower case, and without spaces.
std::string plain_text(std::string_view text) {
  std::string plain = lower_case(text);
  std::erase_if(plain, [](unsigned char c) { return c <= ' '; });
  return plain;
}

/// Takes one character of UTF-8 from the front of `text`.
std::string_view take_character(std::string_view& text) {
  if (text.empty()) return text;
  const std::size_t size = std::max<std::size_t>(first_character(text).length, 1);
  const std::string_view character = text.substr(0, size);
  text.remove_prefix(size);
  return character;
}

/// Takes up to two of I and Q, and then every digit and point. What is no number is 0.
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

int color_steps(double number) {
  return number < farthest ? static_cast<int>(std::fmod(number, color_count)) : 0;
}

}  // namespace

/// The turtle.
class FractintSystem::Walker {
 public:
  Walker(std::span<const glm::dvec2> directions,
         const std::function<void(const TracedLine&)>& visit)
      : directions_(directions), count_(static_cast<int>(directions.size())), visit_(visit) {}

  void obey(const Command& command) {
    switch (command.letter) {
      case 'f':
      case 'g':
        return advance(directions_[now_.heading], command.letter == 'f');
      case 'd':
      case 'm':
        return advance(precise::at_angle(now_.free_heading), command.letter == 'd');
      case '+':
        return turn(now_.sense);
      case '-':
        return turn(-now_.sense);
      case '|':
        return turn(count_ / 2);
      case '\\':
        now_.free_heading += now_.sense * command.number;
        return;
      case '/':
        now_.free_heading -= now_.sense * command.number;
        return;
      case '!':
        now_.sense = -now_.sense;
        return;
      case '@':
        now_.step *= command.number;
        return;
      case 'c':
        now_.color = color_steps(command.number);
        return;
      case '<':
        return shift_color(color_steps(command.number), 1);
      case '>':
        return shift_color(-color_steps(command.number), color_count - 1);
      case '[':
        return saved_.push_back(now_);
      case ']':
        now_ = saved_.back();
        return saved_.pop_back();
      default:
        return;
    }
  }

 private:
  struct State {
    glm::dvec2 position{0};
    int heading = 0;
    /// In degrees.
    double free_heading = 0;
    int sense = 1;
    double step = 1;
    int color = first_fractint_color;
  };

  void turn(int steps) { now_.heading = (now_.heading + steps + count_) % count_; }

  /// Colour 0 is Fractint's background, so a shift steps over it.
  void shift_color(int steps, int in_place_of_zero) {
    now_.color = (now_.color + steps + color_count) % color_count;
    if (now_.color == 0) now_.color = in_place_of_zero;
  }

  void advance(const glm::dvec2& direction, bool draws) {
    const glm::dvec2 from = now_.position;
    const glm::dvec2 to = now_.position += direction * now_.step;
    const double reach = std::abs(from.x) + std::abs(from.y) + std::abs(to.x) + std::abs(to.y);
    if (draws && from != to && reach < farthest) visit_({from, to, now_.color});
  }

  std::span<const glm::dvec2> directions_;
  int count_;
  const std::function<void(const TracedLine&)>& visit_;
  State now_;
  std::vector<State> saved_;
};

FractintSystem::FractintSystem(int angle, std::string_view axiom,
                               std::span<const std::string> rules)
    : directions_(angle) {
  for (int index = 0; index < angle; ++index) {
    directions_[index] = precise::at_angle(360.0 * index / angle);
  }
  axiom_ = read(plain_text(axiom));
  // The parts of a rule are joined before they are read: a bracket may open in one, and close
  // later.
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

// As in Fractint, brackets pair within one rule: a stray ] ends it, and its end closes any stray [.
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
  Walker walker(directions_, visit);
  // What is left of the axiom, and of each successor that is being expanded.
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
      walker.obey(command);
    }
  }
}

}  // namespace ramify
