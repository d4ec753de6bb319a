// Tests the lsystem and graftal models: parsing, rewriting, the turtle and the limits. Section and
// figure numbers refer to Prusinkiewicz and Lindenmayer, "The Algorithmic Beauty of Plants".
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <map>

#include "models/plants/lsystem/rule_set.hpp"
#include "support/catch.hpp"
#include "support/worlds.hpp"

namespace ramify {
namespace {

using Lines = std::vector<std::string>;

/// Returns the word after `depth` steps, as text.
std::string rewritten(const std::string& axiom, const Lines& rules, int depth,
                      Notation notation = Notation::book) {
  GrammarReader reader(notation, {});
  for (const std::string& rule : rules) reader.add_line(rule);
  const Grammar grammar = reader.finish(axiom);
  const Word word = derive(grammar, depth, DrawnSymbols(grammar.alphabet.size()), RandomKey(1), "");
  std::string text;
  for (const Module& module : word.modules) {
    text += TextCursor::encode(grammar.alphabet[module.symbol].name);
    const std::span<const double> values = word.parameters(module, grammar);
    if (!values.empty()) text += fmt::format("({:g})", fmt::join(values, ","));
  }
  return text;
}

/// Returns the JSON of an object with this axiom and these rules. `more` holds further members.
std::string object_of(const std::string& axiom, const Lines& rules, const std::string& more,
                      const std::string& type = "lsystem") {
  const std::string list = rules.empty() ? "" : fmt::format("\"{}\"", fmt::join(rules, "\",\n\""));
  return fmt::format(R"({{"type": "{}", "axiom": "{}", {}, "rules": [{}]}})", type, axiom, more,
                     list);
}

/// Grows an object and returns its pieces of one part. Their positions are computed from the
/// definition of a Transform, without the Grower.
std::vector<Piece> pieces_of(const std::string& object, Part part = Part::wood) {
  const Skeleton skeleton = grown(object_scene(object)).plants.at(0).skeleton;
  const std::vector<TopologyNode>& nodes = skeleton.topology.nodes;
  std::vector<Piece> pieces(nodes.size());
  pieces[0] = {.part = nodes[0].part,
               .length = skeleton.table.length.mean,
               .radius = skeleton.table.radius.mean,
               .color = nodes[0].color};
  for (std::size_t index = 0; index < nodes.size(); ++index) {
    std::vector<int> children = nodes[index].branches;
    if (nodes[index].stem != no_node) children.push_back(nodes[index].stem);
    const Piece& parent = pieces[index];
    for (const int child : children) {
      const Transform& transform = skeleton.table.orders[0].transform_of(nodes[child]);
      pieces[child] = {.part = nodes[child].part,
                       .start = parent.end() + parent.frame * transform.offset * parent.length,
                       .frame = parent.frame * transform.rotation,
                       .length = parent.length * transform.length_ratio,
                       .radius = parent.radius * transform.radius_ratio,
                       .color = nodes[child].color};
    }
  }
  std::erase_if(pieces, [part](const Piece& piece) { return piece.part != part; });
  return pieces;
}

/// Returns the pieces that the turtle draws for `word`, with unit steps and right angles.
std::vector<Piece> walk(const std::string& word, Part part = Part::wood) {
  return pieces_of(object_of(word, {}, R"("angle": 90, "step": 1, "radius": 0.1)"), part);
}

bool is_at(const Vec3& a, const Vec3& b) { return glm::distance(a, b) < 1e-3F; }

/// Returns the message of the error that growing an object throws, or an empty string.
std::string error_of(const std::string& object) {
  try {
    grown(object_scene(object));
  } catch (const std::exception& error) {
    return error.what();
  }
  return "";
}

TEST_CASE("Anabaena grows as in section 1.2") {
  CHECK(rewritten("ar", {"p1 : ar → albr", "p2 : al → blar", "p3 : br → ar", "p4 : bl → al"}, 4) ==
        "blarblararblarar");
}

TEST_CASE("a parametric system follows figure 1.34") {
  const Lines rules{"p1 : A(x,y) : y <= 3 → A(x ∗ 2, x + y)", "p2 : A(x,y) : y > 3 → B(x)A(x/y, 0)",
                    "p3 : B(x) : x < 1 → C", "p4 : B(x) : x >= 1 → B(x − 1)"};
  CHECK(rewritten("ω : B(2)A(4,4)", rules, 1) == "B(1)B(4)A(1,0)");
  CHECK(rewritten("ω : B(2)A(4,4)", rules, 4) == "CB(1)A(8,7)");
  CHECK(rewritten("F F(1) F(1,2)", {"F(l) -> X"}, 1) == "FXF(1,2)");
}

TEST_CASE("contexts skip branches and ignored symbols, and rules with a context take precedence") {
  const std::string word = "ABC[DE][SG[HI[JK]L]MNO]";
  CHECK(rewritten(word, {"S -> y", "BC < S > G[H]M -> x"}, 1) == "ABC[DE][xG[HI[JK]L]MNO]");
  CHECK(rewritten(word, {"E < S -> x", "E > S -> x", "C > D -> x", "S > G[I] -> x"}, 1) == word);
  CHECK(rewritten("A(4)B(5)C(6)", {"A(x) < B(y) > C(z) : x+y+z > 10 → E((x+y)/2)F((y+z)/2)"}, 1) ==
        "A(4)E(4.5)F(5.5)C(6)");
  // Figure 1.30: a signal goes up into every branch, but down only along the stem.
  CHECK(rewritten("Fb[+Fa]Fa[-Fa]Fa", {"#ignore : +−", "Fb < Fa → Fb"}, 1) == "Fb[+Fb]Fb[-Fa]Fa");
  CHECK(rewritten("Fa[+Fa]Fa[-Fa]Fb", {"#ignore : +−", "Fa > Fb → Fb"}, 2) == "Fb[+Fa]Fb[-Fa]Fb");
}

TEST_CASE("Hogeweg and Hesper's plant of figure 1.31a matches a step-by-step derivation") {
  const Lines rules{"#ignore: +−F",    "0 < 0 > 0 → 0", "0 < 0 > 1 → 1[+F1F1]",
                    "0 < 1 > 0 → 1",   "0 < 1 > 1 → 1", "1 < 0 > 0 → 0",
                    "1 < 0 > 1 → 1F1", "1 < 1 > 0 → 0", "1 < 1 > 1 → 0",
                    "* < + > * → −",   "*<->*->+"};
  CHECK(rewritten("F1F1F1", rules, 2) == "F1F1F1F1");
  CHECK(rewritten("F1F1F1", rules, 4) == "F1F0F1[+F1F1]F1");
  CHECK(rewritten("F1F1F1", rules, 5) == "F1F1F1F1[-F0F1]F1");
  CHECK(rewritten("F1F1F1", rules, 6) == "F1F0F0F0[+F1F1F1]F1");
}

TEST_CASE("stochastic rules are chosen in proportion, however the probability is written") {
  const std::string word = rewritten(
      std::string(10'000, 'F'),
      {"F .1−→ a", "F -0.2-> b", "F (.3) → c", "F -> (.15) d", "F → .05 e", "F -> g : 1/5"}, 1);
  const std::map<char, double> probabilities{{'a', 0.1},  {'b', 0.2},  {'c', 0.3},
                                             {'d', 0.15}, {'e', 0.05}, {'g', 0.2}};
  REQUIRE(word.size() == 10'000);
  for (const auto& expected : probabilities) {
    CHECK_THAT(static_cast<double>(std::ranges::count(word, expected.first)) / 1e4,
               WithinAbs(expected.second, 0.015));
  }
}

TEST_CASE("% cuts off the rest of its branch, and ε is the empty word") {
  CHECK(rewritten("a[bX[c]d]eY", {"X -> f%g", "Y → ε"}, 1) == "a[bf]e");
}

TEST_CASE("the default graftal derives the expected word, and draws its branches left and right") {
  const Lines rules{"0 -> 1[0]1(0)0", "1 -> 11", "[ -> [", ") -> )"};
  CHECK(rewritten("0", rules, 2, Notation::graftal) == "11[1[0]1(0)0]11(1[0]1(0)0)1[0]1(0)0");
  const std::string object = R"({"type": "graftal", "depth": 1, "angle": 90, "step": 1})";
  const std::vector<Piece> stems = pieces_of(object);
  REQUIRE(stems.size() == 5);
  CHECK(is_at(stems[1].end(), {-1, 1, 0}));
  CHECK(is_at(stems[3].end(), {1, 2, 0}));
  CHECK(is_at(stems[4].end(), {0, 3, 0}));
  CHECK(pieces_of(object, Part::leaf).size() == 2);
  CHECK(grown(object_scene(object)).plants[0].organs.at(0).shape == OrganShape::disk);
}

TEST_CASE("the turtle turns, pitches and rolls as its symbols say") {
  const std::map<std::string, Vec3> ends{{"+F", {-1, 0, 0}},
                                         {"−F", {1, 0, 0}},
                                         {"&F", {0, 0, -1}},
                                         {"∧F", {0, 0, 1}},
                                         {"|F(2)", {0, -2, 0}},
                                         {"/+F", {0, 0, 1}},
                                         {R"(\\+F)", {0, 0, -1}},
                                         {"f(2)[+F]G", {0, 3, 0}},
                                         {"-$^F", {0, 1, 0}},
                                         {"F(-1)", {0, -1, 0}},
                                         {"+(30)F(2)", {-1, std::sqrt(3.0F), 0}}};
  for (const auto& end : ends) {
    CAPTURE(end.first);
    CHECK(is_at(walk(end.first).back().end(), end.second));
  }
}

TEST_CASE("tropism bends by e |H x T| after a segment") {
  const std::vector<Piece> pieces =
      pieces_of(object_of("+(30)FF", {}, R"("susceptibility": 0.2, "tropism": [0, -1, 0])"));
  CHECK(degrees_between(y_axis(pieces.at(1).frame), world_up) ==
        Approx(30 + 0.2 * 0.5 * 180 / pi).epsilon(1e-4));
}

TEST_CASE("Hilbert's curve of figure 1.19 visits every point of a cube once") {
  const std::vector<Piece> pieces = pieces_of(
      object_of("A",
                {"A → B-F+CFC+F-D&F∧D-F+&&CFC+F+B//", "B → A&F∧CFB∧F∧D∧∧-F-D∧|F∧B|FC∧F∧A//",
                 "C → |D∧|F∧B-F+C∧F∧A&&FA&F∧C+F+B∧F∧D//", "D → |CFB-F+B|FA&F∧A&&FB-F+B|FC//"},
                R"("angle": 90, "step": 1, "depth": 2)"));
  std::set<std::array<long, 3>> points{{0, 0, 0}};
  for (const Piece& piece : pieces) {
    const Vec3 end = glm::abs(piece.end());
    REQUIRE(std::max({end.x, end.y, end.z}) < 3.01F);
    points.insert({std::lround(end.x), std::lround(end.y), std::lround(end.z)});
  }
  CHECK(pieces.size() == 63);
  CHECK(points.size() == 64);
}

TEST_CASE("the plants of figures 1.24 to 1.26 have the parts that their rules imply") {
  CHECK(pieces_of(object_of("F", {"F →F[+F]F[−F]F"}, R"("depth": 4)")).size() == 625);
  CHECK(pieces_of(object_of("Fl", {"Fl → Fl+Fr+", "Fr → −Fl−Fr"}, R"("depth": 5)")).size() == 32);
  // The first step makes three L, and the second nine more and three leaves.
  const Lines bush{"p1 : A → [&FL!A]/////’[&FL!A]///////’[&FL!A]", "p2 : F → S ///// F",
                   "p3 : S → F L", "p4 : L → [’’’∧∧{-f+f+f-|-f+f+f}]"};
  const World world = grown(object_scene(object_of("A", bush, R"("depth": 3, "angle": 22.5)")));
  REQUIRE(world.plants[0].skeleton.table.polygons.size() == 3 + 9);
  CHECK(world.plants[0].skeleton.table.polygons[0].corners.size() == 6);

  const Lines flower{
      "flower → [ & & & pedicel ‘ / wedge //// wedge //// wedge //// wedge //// wedge ]",
      "pedicel → FF", "wedge → [‘ ∧ F ] [ { & & & & −f+f | −f+f } ]"};
  CHECK(pieces_of(object_of("flower", flower, R"("angle": 18)"), Part::polygon).size() == 5);
  CHECK(pieces_of(object_of("flower", flower, R"("angle": 18)")).size() == 2 + 5);
}

TEST_CASE(
    "Honda's tree of figure 2.6 has a geometric trunk, and a constant overrides its #define") {
  const Lines rules{"#define r1 0.9 /* contraction ratio */", "#define wr 0.707",
                    "p1 : A(l,w) : * → !(w)F(l)[&(45)B(l*0.6,w*wr)]/(137.5)A(l*r1,w*wr)",
                    "p2 : B(l,w) : * → !(w)F(l)[−(45)$C(l*0.6,w*wr)]C(l*r1,w*wr)",
                    "p3 : C(l,w) : * → !(w)F(l)[+(45)$B(l*0.6,w*wr)]B(l*r1,w*wr)"};
  const std::vector<Piece> pieces = pieces_of(object_of(
      "A(1,10)", rules,
      R"("depth": 6, "step": 1, "radius": 0.1, "constants": [{"name": "r1", "value": 0.8}])"));
  CHECK(pieces.size() == 63);
  CHECK(is_at(pieces.back().end(), {0, (1 - std::pow(0.8, 6)) / 0.2, 0}));
  CHECK(pieces.back().radius == Approx(0.1 * std::pow(0.707, 5)));
}

TEST_CASE("without widths, radii follow the pipe model and narrow evenly between forks") {
  const std::vector<Piece> pieces =
      pieces_of(object_of("FF[+F][-F][&F]F", {}, R"("radius": 0.2, "pipe_exponent": 2)"));
  CHECK(pieces.at(0).radius == Approx(0.2));
  CHECK(pieces.at(1).radius == Approx(0.15));
  CHECK(pieces.at(2).radius == Approx(0.1));
}

TEST_CASE("polygons nest, take corners across brackets, and have the turtle's colour") {
  CHECK(walk("{.[G.{.G.+G.}]-G.}", Part::polygon).size() == 2);
  CHECK(walk("{GG+G}", Part::polygon).empty());
  const std::string palette = R"("palette": ["red", "green", "blue"])";
  const auto pieces = pieces_of(object_of("F['F'''F]`F", {}, palette));
  CHECK(std::vector{pieces.at(0).color, pieces.at(1).color, pieces.at(2).color,
                    pieces.at(3).color} == std::vector{0, 1, 2, 2});
}

TEST_CASE("~ and the legend place leaves, blossoms and berries") {
  const std::string more = R"("legend": {"berries": "Q"}, "foliage": {"blossoms": {"size": 0.1}})";
  const std::string object = object_of("F~L~+(90)~K(2)L Q~B", {}, more);
  CHECK(pieces_of(object, Part::leaf).size() == 2);
  CHECK(pieces_of(object, Part::berry).size() == 2);
  const Piece blossom = pieces_of(object, Part::blossom).at(0);
  CHECK(blossom.length == Approx(0.2));
  CHECK(is_at(z_axis(blossom.frame), {-1, 0, 0}));
}

TEST_CASE("a bad rule's error says which rule, and where in it") {
  const std::string errors = error_of(object_of(
      "A", {"A -> F", "A(l) -> F(w)", "B -> F[+F", "B F", "B -> F]", "[ -> F"}, R"("depth": 1)"));
  CHECK_THAT(errors,
             StartsWith(R"(scene.json:2:1: objects.0.rules.1: column 11: unknown name "w")"));
  CHECK_THAT(errors, ContainsSubstring("rules.2: column 7: this bracket is never closed"));
  CHECK_THAT(errors, ContainsSubstring(R"(rules.3: column 4: expected "->")"));
  CHECK_THAT(errors, ContainsSubstring("rules.4: column 7: this closes a bracket"));
  CHECK_THAT(errors, ContainsSubstring("rules.5: column 1: a bracket can only"));
  CHECK_THAT(error_of(object_of("F(", {}, R"("depth": 1)")), ContainsSubstring("axiom: column 3"));
  CHECK_THAT(error_of(object_of("1[0)", {}, R"("depth": 1)", "graftal")),
             ContainsSubstring(R"(axiom: column 4: expected "]")"));
  CHECK_THAT(error_of(object_of("A(0)", {"B -> B", "A(x) -> F(1/x)"}, R"("depth": 1)")),
             ContainsSubstring(R"(rules.1: a parameter of "F")"));
}

TEST_CASE("growth over the budget is refused with the count and the depth that fits") {
  // 2^30, and 2^19 < 1,000,000 < 2^20.
  CHECK_THAT(error_of(object_of("F", {"F -> FF"}, R"("depth": 30)")),
             ContainsSubstring("1,073,741,824 segments") && EndsWith("fits is 19"));
  CHECK_THAT(error_of(object_of("A", {"A -> AA"}, R"("depth": 100000)")),
             ContainsSubstring("symbols") && EndsWith("fits is 23"));
  CHECK_THAT(error_of(R"({"type": "graftal", "depth": 40})"), EndsWith("fits is 11"));
  // With a condition, the growth cannot be predicted and is found while rewriting.
  const std::string fan = "F : 1 -> " + std::string(400, 'F');
  CHECK_THAT(error_of(object_of("F", {fan}, R"("depth": 100000)")),
             ContainsSubstring("64,000,000 segments, leaves and flowers by step 3") &&
                 EndsWith("fits is 2"));
  // A word that stops changing costs nothing more. One that is rewritten without growing is refused
  // for its work: 200,000,000 / 5000 steps fit.
  CHECK(error_of(object_of("A(0)", {"A(t) : t < 5 -> F A(t+1)"}, R"("depth": 100000)")).empty());
  CHECK_THAT(error_of(object_of(std::string(5000, 'F'), {"F -> F"}, R"("depth": 100000)")),
             ContainsSubstring("operations of rewriting") && EndsWith("fits is 40000"));
}

TEST_CASE("rules are read in the dialects of Houdini, Inkscape, Wikipedia and printed books") {
  const std::string rule =
      GENERATE("F=F+F--F+F", "F = F+F--F+F", "p : F → F+F--F+F", "F ::= F+F--F+F", "(F → F+F−−F+F)",
               "Rule 1: F => F+F--F+F", "F=F+F--F+F;");
  INFO(rule);
  CHECK(rewritten("F", {rule}, 1) == "F+F--F+F");
  CHECK(rewritten("A", {"A=B-A;B=A+B"}, 2) == "A+B-B-A");
  CHECK(rewritten("X", {"(X → F[+X]), (F → FF)"}, 2) == "FF[+F[+X]]");
  CHECK(rewritten("A(1)", {"A(t) : t>=1 = A(t+1)"}, 1) == "A(2)");
}

TEST_CASE("a valid rule keeps its meaning even if it resembles another dialect") {
  CHECK(rewritten("X", {"X -> FX; F=FF"}, 1) == "FX;F=FF");
  CHECK(rewritten("F", {"F -> F // ab"}, 1) == "F//ab");
}

TEST_CASE("the error for a rule in another notation names that notation and says what to write") {
  CHECK_THROWS_WITH(object_scene(object_of("F", {"F -> >F<"}, R"("depth": 1)")),
                    ContainsSubstring("Bourke") && ContainsSubstring("F(l)"));
}

}  // namespace
}  // namespace ramify
