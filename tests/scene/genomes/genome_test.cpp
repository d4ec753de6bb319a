// Tests how genomes inherit from species and files, and the errors reported for them.
#include <fstream>

#include "scene/garden.hpp"
#include "scene/genomes/genome_library.hpp"
#include "support/catch.hpp"
#include "support/scratch_folder.hpp"

namespace ramify::garden {
namespace {

Genes genes_of(const std::string& genome) {
  return accept(with_genome(genome)).objects.at(0).genome;
}

std::string genome_errors_in(const std::string& genome) { return read(with_genome(genome)).report; }

void save(const std::filesystem::path& file, const std::string& text) {
  std::filesystem::create_directories(file.parent_path());
  std::ofstream(file) << text;
}

TEST_CASE("a species is named in any letter case, and may itself extend another") {
  const Genes genes = genes_of(R"("Pin_Oak")");
  CHECK(genes.length.mean == 6);
  CHECK(genes.branch_angle.mean == 50);
}

TEST_CASE("a species is that of the genome's version, or else of the scene's") {
  static constexpr std::array<SpeciesFile, 3> files{{{"oak", R"({"length": 1})", 1},
                                                     {"oak", R"({"length": 2})", 2},
                                                     {"yew", R"({"length": 3})", 2}}};
  const auto length_in = [](const std::string& scene_keys, const std::string& genome) {
    ErrorList errors;
    const auto source = file_source(SourceKind::scene, "scene.json");
    const JsonValue scene =
        parse_json("{" + scene_keys + "}", source, errors).value_or(JsonValue{});
    const JsonValue written = parse_json(genome, source, errors).value_or(JsonValue{});
    GenomeLibrary library(files, scene, errors);
    const JsonValue& base = *library.lineage(root_field(written)).objects.front().value;
    return find_member(base, "length")->value.number;
  };
  CHECK(length_in("", R"("oak")") == 1);
  CHECK(length_in(R"("version": 2)", R"("oak")") == 2);
  CHECK(length_in(R"("version": 2)", R"({"extends": "oak"})") == 2);
  CHECK(length_in(R"("version": 2)", R"({"extends": "oak", "version": 1})") == 1);
  CHECK(length_in("", R"({"extends": "oak", "version": 2})") == 2);
  CHECK(length_in("", R"("yew")") == 3);
}

TEST_CASE("an unknown species is the only error reported for its genome") {
  CHECK(
      genome_errors_in(R"({"extends": "aok", "min_length": 5})") ==
      R"(scene.json:2:13: objects.elm.genome.extends: unknown species "aok"; did you mean "oak"?)");
}

TEST_CASE("nested groups merge key by key, in either form") {
  const GardenLeaves resized = genes_of(R"({"extends": "oak", "leaves": {"size": 1}})").leaves;
  CHECK(resized.shape == LeafShape::oval);
  CHECK(resized.size == 1);
  const GardenLeaves reshaped = genes_of(R"({"leaves": "NEEDLE", "extends": "oak"})").leaves;
  CHECK(reshaped.shape == LeafShape::needle);
  CHECK(reshaped.size == 0.25F);
}

TEST_CASE(
    "a gene that sets only its mean or deviation inherits the other, and a plain number has no "
    "deviation") {
  const auto angle = [](const std::string& gene) {
    const Gene read = genes_of(R"({"extends": "oak", "branch_angle": )" + gene + "}").branch_angle;
    return std::pair(read.mean, read.sd);
  };
  CHECK(angle(R"({"sd": 9})") == std::pair(50.0F, 9.0F));
  CHECK(angle(R"({"mean": 70})") == std::pair(70.0F, 4.0F));
  CHECK(angle("70") == std::pair(70.0F, 0.0F));
}

TEST_CASE("a gene needs a mean, and a deviation within the width of its range") {
  CHECK_THAT(genome_errors_in(R"({"taper": {"sd": 0.1}})"),
             ContainsSubstring(R"(taper: needs a "mean")"));
  CHECK_THAT(genome_errors_in(R"({"branch_angle": {"sd": -1}})"),
             EndsWith("branch_angle.sd: expected a number from 0 to 180 degrees, found -1"));
  CHECK_THAT(genome_errors_in(R"({"taper": {"mean": 0.5, "sd": 1}})"),
             EndsWith("from 0 to 0.9, found 1"));
  CHECK_THAT(genome_errors_in(R"({"length": {"men": 1}})"), EndsWith(R"(did you mean "mean"?)"));
}

TEST_CASE("a broken rule is located at its key, or at the group if the user did not write it") {
  CHECK(genome_errors_in(R"({"min_length": 3})") ==
        "scene.json:2:2: objects.elm.genome.min_length: must not exceed length");
  CHECK(genome_errors_in(R"({"extends": "oak", "length": 1})") ==
        "scene.json:1:46: objects.elm.genome.min_length: must not exceed length");
}

TEST_CASE("a rule is not checked for a key that already has an error") {
  CHECK(genome_errors_in(R"({"length": 0, "min_length": -1})") ==
        "scene.json:2:29: objects.elm.genome.min_length: expected a number from 0 to 100 m, found "
        "-1");
}

TEST_CASE("a rule is checked on the merged genome, not on what it extends") {
  const ScratchFolder folder;
  save(folder / "base.json", R"({"min_length": 3})");
  CHECK(read(with_genome(R"({"extends": "base.json", "length": 4})"), {}, folder / "s.json")
            .report.empty());
}

TEST_CASE("a path is relative to the file that names it") {
  const ScratchFolder folder;
  save(folder / "my trees/young.json", R"({"extends": "old/base.json", "length": 3})");
  save(folder / "my trees/old/base.json", R"({"$schema": "x", "version": 1, "description": "",
                                             "metadata": [], "extends": "oak", "min_length": 1})");
  const Garden garden = accept(with_genome(R"("my trees/young.json")"), {}, folder / "s.json");
  const Genes& genes = garden.objects.at(0).genome;
  CHECK(genes.length.mean == 3);
  CHECK(genes.min_length == 1);
  CHECK(genes.branch_angle.mean == 50);
}

TEST_CASE("an error in a genome file names that file, once however often it is used") {
  const ScratchFolder folder;
  save(folder / "bad.json", "{\n  \"version\": 3}");
  CHECK(read(R"({"objects": [{"type": "tree", "genome": "bad.json"},
                             {"type": "tree", "genome": "./bad.json"}]})",
             {}, folder / "s.json")
            .report ==
        (folder / "bad.json").string() +
            ":2:14: version: this file is for a later ramify; this one reads up to version 2");
}

TEST_CASE("the error for an unusable genome file says why it cannot be used") {
  const ScratchFolder folder;
  const auto report_for = [&](const std::string& path) {
    return read(with_genome('"' + path + '"'), {}, folder / "s.json").report;
  };
  save(folder / "list.json", "[]");
  save(folder / "cut.json", "{");
  CHECK_THAT(report_for("gone.json"),
             ContainsSubstring("s.json:2:1: objects.elm.genome: cannot read"));
  CHECK_THAT(report_for("."), EndsWith("it is not a file"));
  CHECK_THAT(report_for("list.json"),
             ContainsSubstring("list.json:1:1: expected an object of genes"));
  CHECK_THAT(report_for("cut.json"), ContainsSubstring("cut.json:1:2: expected a key"));
}

TEST_CASE("a cycle of genomes is an error, however its paths are spelled") {
  const ScratchFolder folder;
  save(folder / "a.json", R"({"extends": "sub/b.json"})");
  save(folder / "sub/b.json", R"({"extends": "../a.json"})");
  const std::string a = folder / "a.json";
  const std::string b = folder / "sub/b.json";
  CHECK(read(with_genome(R"("a.json")"), {}, folder / "s.json").report ==
        b + ":1:13: extends: this genome extends itself: " + a + " -> " + b + " -> " + a);
}

}  // namespace
}  // namespace ramify::garden
