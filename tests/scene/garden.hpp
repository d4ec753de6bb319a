// A small scene format with one of every kind of parameter. The reader, overrides and schema are
// tested against it, so that these tests stay as they are when the real scene gains a parameter.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "core/parameters.hpp"
#include "scene/json/parser.hpp"
#include "scene/overrides.hpp"
#include "scene/schema/reader.hpp"

namespace ramify::garden {

enum class LeafShape { none, oval, needle };

struct GardenLeaves {
  LeafShape shape = LeafShape::none;
  float size = 0.5F;

  void declare(Parameters& parameters) {
    parameters.choice({"shape", "Their form."}, shape, {"none", "oval", "needle"});
    parameters.number({"size", "Their length."}, size, {0, 2, "m"});
  }
};

struct Genes {
  Gene length{1};
  float min_length = 0.1F;
  Gene branch_angle{30};
  std::optional<Gene> taper;
  GardenLeaves leaves;

  void declare(Parameters& parameters) {
    parameters.gene({"length", "Of the trunk."}, length, {0, 100, "m"});
    parameters.number({"min_length", "Of a twig."}, min_length, {0, 100, "m"});
    parameters.gene({"branch_angle", "From the stem."}, branch_angle, {0, 180, "degrees"});
    parameters.gene({"taper", "Of the radius."}, taper, {0.05, 0.95});
    parameters.section({"leaves", "On the twigs."}, leaves, {.shorthand = "shape"});
    parameters.require(min_length <= length.mean, "min_length", "must not exceed length");
  }
};

struct GardenPlant {
  int type = 0;
  std::string name{};
  Genes genome{};
  int stones = 1;

  void declare(Parameters& parameters) {
    parameters.text({"name", "What to call it."}, name);
    if (type == 2) {
      parameters.integer({"stones", "How many."}, stones, {1, 9});
    } else {
      parameters.section({"genome", "How it grows."}, genome, {.is_genome = true});
    }
  }
};

struct Fence {
  Color color = srgb(0x804020);

  void declare(Parameters& parameters) { parameters.color({"color", "Its paint."}, color); }
};

struct Garden {
  int width = 640;
  bool shadows = true;
  Vec3 sun{0, 0.8F, 0};
  std::optional<Color> background;
  int background_word = 0;
  std::optional<bool> has_fence = false;
  Fence fence;
  std::vector<Fence> gates{Fence{}, Fence{}};
  std::vector<GardenPlant> objects;

  void declare(Parameters& parameters) {
    static constexpr std::array<std::string_view, 2> backgrounds{"sky", "transparent"};
    parameters.ignored({"metadata", "Anything."});
    parameters.integer({"width", "Of the picture."}, width, {1, 4096, "pixels"});
    parameters.flag({"shadows", "Whether there are any."}, shadows);
    parameters.vector({"sun", "Where it is."}, sun, {-1, 1});
    parameters.color_or_word({"background", "Behind it."}, background, background_word,
                             backgrounds);
    parameters.section({"fence", "Around it."}, fence, {.enabled = &has_fence});
    parameters.sections({"gates", "In the fence."}, gates, 3);
    const auto append = [this](int type) {
      objects.push_back({.type = type});
      return declaration_of(objects.back());
    };
    parameters.list({"objects", "What is in it."},
                    {.max_items = 10,
                     .required = true,
                     .types = {{"tree", "Tall."}, {"shrub", "Low."}, {"cairn", "Stones."}},
                     .clear = [this] { objects.clear(); },
                     .append = append});
  }
};

inline constexpr std::array<SpeciesFile, 2> species{{
    {"oak", R"({"description": "Broad.", "length": 8, "min_length": 2,
                "branch_angle": {"mean": 50, "sd": 4}, "leaves": {"shape": "oval", "size": 0.25}})"},
    {"pin_oak", R"({"extends": "oak", "length": 6})"},
}};

inline ParameterSpec spec() {
  Garden scratch;
  return describe(declaration_of(scratch));
}

/// The settings that were read, and the error report, which is empty for a valid scene.
struct Reading {
  Garden garden;
  std::string report;
};

/// Parses `text`, applies the "PATH=VALUE" overrides in `assignments`, and reads the result.
inline Reading read(std::string_view text, const std::vector<std::string>& assignments = {},
                    const std::filesystem::path& name = "scene.json") {
  Reading reading;
  ErrorList errors;
  if (auto document = parse_json(text, file_source(SourceKind::scene, name), errors)) {
    for (const std::string& assignment : assignments) {
      apply_overrides(*document, {parse_override(assignment)}, spec(), errors);
    }
    read_document(*document, declaration_of(reading.garden), species, errors);
  }
  reading.report = errors.report();
  return reading;
}

/// Reads a scene that should be valid. Throws if it has an error.
inline Garden accept(std::string_view text, const std::vector<std::string>& assignments = {},
                     const std::filesystem::path& name = "scene.json") {
  const Reading reading = read(text, assignments, name);
  if (!reading.report.empty()) throw std::runtime_error(reading.report);
  return reading.garden;
}

/// Returns a scene with no objects, whose other members start at line 2, column 1.
inline std::string with(const std::string& members) {
  return "{\"objects\": [],\n" + members + "}";
}

/// Returns a scene of one tree called "elm", whose genome starts at line 2, column 1.
inline std::string with_genome(const std::string& genome) {
  return R"({"objects": [{"type": "tree", "name": "elm", "genome":)" + ("\n" + genome) + "}]}";
}

}  // namespace ramify::garden
