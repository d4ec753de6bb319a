// Tests Fractint's L-system language, the automatic choice of depth, and the parser for .l files.
#include "models/flat/fractint/fitting.hpp"
#include "models/flat/fractint/fractint_file.hpp"
#include "models/flat/fractint/vga_palette.hpp"
#include "support/catch.hpp"
#include "support/worlds.hpp"

namespace ramify {
namespace {

using Rules = std::vector<std::string>;

std::vector<TracedLine> traced(int direction_count, std::string_view axiom, const Rules& rules = {},
                               int depth = 0) {
  std::vector<TracedLine> lines;
  FractintSystem(direction_count, axiom, rules).trace(depth, [&](const auto& line) {
    lines.push_back(line);
  });
  return lines;
}

bool ends_at(const std::vector<TracedLine>& lines, double x, double y) {
  return !lines.empty() && glm::distance(lines.back().to, {x, y}) < 1e-9;
}

TEST_CASE("Fractint's two headings turn independently, and ! reverses the turns of both") {
  CHECK(ends_at(traced(4, "G+f"), 1, 1));
  CHECK(ends_at(traced(4, "!+F"), 0, -1));
  CHECK(ends_at(traced(4, R"(\90F)"), 1, 0));
  CHECK(ends_at(traced(4, R"(+\90M/180!/90d)"), 1, 1));
  CHECK(ends_at(traced(3, "|F"), -0.5, std::sqrt(0.75)));
  CHECK(ends_at(traced(4, R"([+!@2\30G]+FD)"), 1, 1));
}

TEST_CASE("the @ command takes the prefixes I and Q in either order, and a missing number is 0") {
  CHECK(ends_at(traced(4, "@IQ4F@qi4F@Q16F@I.5F"), 0.5 + 0.25 + 1 + 2, 0));
  CHECK(traced(4, "F@F@I0F").size() == 1);
}

TEST_CASE("the colour number starts at 15, and shifting it skips 0") {
  std::vector<int> colors;
  for (const TracedLine& line : traced(4, "F[C04F<2F]>5F>10F<1FCFC300F"))
    colors.push_back(line.color);
  CHECK(colors == std::vector{15, 4, 6, 10, 255, 1, 0, 44});
  CHECK(vga_color(6) == srgb(0xaa5500));
  CHECK(vga_color(12) == srgb(0xff5555));
  CHECK(vga_color(32) == srgb(0x0000ff));
  CHECK(vga_color(44) == srgb(0xffff00));
  CHECK(vga_color(52) == srgb(0x00ffff));
  CHECK(vga_color(255) == Color{0});
}

TEST_CASE("rules for one character are joined, may be empty, and never rewrite an argument") {
  CHECK(ends_at(traced(6, "F", {"F=F+F-", "f=-F+F"}, 3), 27, 0));
  CHECK(ends_at(traced(4, "@2F@Q4F", {"2=9", "Q=FFF"}, 2), 6, 0));
  CHECK(traced(4, "FX", {"F=", "X=<3FX", "<="}, 3).at(0).color == 18);
  CHECK(ends_at(traced(4, "+F", {"+=-"}, 1), 0, -1));
}

TEST_CASE("brackets are matched within a single rule") {
  CHECK(ends_at(traced(4, "XF", {"X=[+F"}, 1), 1, 0));
  CHECK(ends_at(traced(4, "XF", {"X=F]+FFF"}, 1), 2, 0));
}

TEST_CASE("the predicted number of lines equals the number that are traced") {
  const Rules rules{"X=F[+Y]DX", "Y=XF", "F=FG"};
  CHECK(FractintSystem(8, "X", rules).sizes_by_depth(9).at(9).drawn ==
        static_cast<double>(traced(8, "X", rules, 9).size()));
}

TEST_CASE("the automatic depth keeps lines distinct, and stops where the system stops growing") {
  // Hilbert's curve is 2^n + 1 times as long as it is wide.
  CHECK(fitting_depth({4, "X", Rules{"X=-YF+XFX+FY-", "Y=+XF-YFY-FX+"}}) == 6);
  CHECK(fitting_depth({6, "F", Rules{"F=F+F--F+F"}}) == 5);
  CHECK(fitting_depth({4, "A", Rules{"A=FB", "B=+F"}}) == 2);
  CHECK(fitting_depth({4, "X", Rules{"X=XX"}}) == 0);
}

TEST_CASE("a fractint object is centred and scaled to its size, and is refused over the budget") {
  const std::string object = R"({"type": "fractint", "axiom": "GGF", "size": 4, "ink": "red"})";
  const Line line = std::get<Line>(drawing_of(object).marks.at(0));
  CHECK(line.from == Vec2{-2, 0});
  CHECK(line.to == Vec2{2, 0});
  CHECK(line.color == Color{1, 0, 0});
  // The default system has 3 * 4^n lines at depth n.
  CHECK_THROWS_WITH(drawing_of(R"({"type": "fractint", "depth": 12})"),
                    ContainsSubstring("50,331,648 lines") && EndsWith("fits is 10"));
  CHECK_THROWS_WITH(
      drawing_of(R"({"type": "fractint", "rules": ["F=XX", "X=XX"], "depth": 99999})"),
      ContainsSubstring("symbols"));
  CHECK(drawing_of(R"({"type": "fractint", "rules": ["F=F"], "depth": 100000})").marks.size() == 3);
  CHECK_THROWS_WITH(drawing_of(R"({"type": "fractint", "rules": ["FF"]})"),
                    ContainsSubstring("rules.0: expected one character"));
}

TEST_CASE("a Fractint file is read despite irregular syntax, and bad entries get an error") {
  const std::vector<FractintEntry> entries = read_fractint_file(
      "\xEF\xBB\xBF; a { comment\r\n"
      "{ Prose, with an\r\n angle 4 in it }\r\n"
      "1st&*.{; Andr\xE9 }\r\n"
      "\tangle=6;\r\n AXIOM F\r\n Axiom = G\r\n f=F+F\",\r\n F = - F\r\n <=\r\n x\r\n }\r\n"
      "Inline { Angle 4 Axiom X X={F}F } Unclosed {\r"
      " Axiom D\r"
      "Wrapped {\n Angle 4\n Axiom F\n F=F+\nFF-F\n}\n"
      "Late\n{\n Axiom F\n F=FF}\n"
      "NoAxiom {\n Angle 4\n}\n"
      "NoAngle {\n Axiom F+F\n}\x1A");
  Rules names(entries.size());
  std::ranges::transform(entries, names.begin(), &FractintEntry::name);
  REQUIRE(names == Rules{"1st&*.", "Inline", "Unclosed", "Wrapped", "Late", "NoAxiom", "NoAngle"});
  CHECK(entries[0].direction_count == 6);
  CHECK(entries[0].axiom == "G");
  CHECK(entries[0].rules == Rules{"f=F+F\",", "F=- F", "<=", "x="});
  CHECK(entries[0].comments == Rules{"André }"});
  CHECK(entries[1].rules == Rules{"X={F}F"});
  CHECK(entries[4].rules == Rules{"F=FF"});
  std::vector<int> error_lines;
  error_lines.reserve(entries.size());
  for (const FractintEntry& entry : entries)
    error_lines.push_back(entry.first_error ? entry.first_error->line : 0);
  CHECK(error_lines == std::vector{0, 0, 0, 19, 0, 25, 28});
}

}  // namespace
}  // namespace ramify
