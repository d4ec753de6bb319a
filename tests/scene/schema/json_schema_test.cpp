// Tests the JSON Schema and the Markdown reference that are generated for the small Garden format.
#include "scene/schema/json_schema.hpp"

#include <nlohmann/json.hpp>

#include "scene/garden.hpp"
#include "scene/schema/markdown_reference.hpp"
#include "support/catch.hpp"

namespace ramify::garden {
namespace {

using nlohmann::json;

json schema_at(const std::string& pointer) {
  return json::parse(json_schema(spec(), species)).at(json::json_pointer(pointer));
}

int occurrences(const std::string& text, const std::string& part) {
  int count = 0;
  for (auto at = text.find(part); at != std::string::npos; at = text.find(part, at + 1)) ++count;
  return count;
}

TEST_CASE("the schema gives a parameter's help, type, range and default") {
  CHECK(schema_at("/properties/width") == json::parse(R"json({
    "description": "Of the picture. (pixels)",
    "type": "integer", "minimum": 1, "maximum": 4096, "default": 640})json"));
  CHECK(schema_at("/properties/sun/default") == json::parse("[0, 0.8, 0]"));
  CHECK(schema_at("/properties/background/default") == "sky");
  CHECK(schema_at("/$defs/fence/anyOf/0/properties/color/default") == "#804020");
}

TEST_CASE("the schema refuses unknown keys and asks for required lists") {
  CHECK(schema_at("/additionalProperties") == false);
  CHECK(schema_at("/required") == json::array({"objects"}));
}

TEST_CASE("the schema allows each short form of a group") {
  CHECK(schema_at("/$defs/fence/anyOf/1/type") == "boolean");
  CHECK(schema_at("/$defs/leaves/anyOf/1/enum") == json::array({"none", "oval", "needle"}));
  CHECK(schema_at("/$defs/genome/anyOf/1/$ref") == "#/$defs/genome_name");
  CHECK(schema_at("/$defs/genome_name/examples") == json::array({"oak", "pin_oak"}));
}

TEST_CASE("the schema chooses an item's keys by its type") {
  const json cairn = schema_at("/properties/objects/items/allOf/2");
  CHECK(cairn["if"]["properties"]["type"]["const"] == "cairn");
  CHECK(cairn["then"]["properties"].contains("stones"));
  CHECK_FALSE(cairn["then"]["properties"].contains("genome"));
}

TEST_CASE("a genome used in two places is described once") {
  CHECK(occurrences(json_schema(spec(), species), "Of the trunk.") == 1);
  CHECK(occurrences(markdown_reference(spec()), "Of the trunk.") == 1);
}

TEST_CASE("the reference has a row for a parameter and a section for each link") {
  const std::string reference = markdown_reference(spec());
  CHECK_THAT(
      reference,
      ContainsSubstring("| `branch_angle` | gene from 0 to 180 degrees | `30` | From the stem. |"));
  CHECK_THAT(reference, ContainsSubstring("[object](#genomeleaves), or its `shape` alone"));
  CHECK_THAT(reference, ContainsSubstring("\n## genome.leaves\n"));
  CHECK_THAT(reference, ContainsSubstring("[`cairn`](#objectscairn)"));
  CHECK_THAT(reference, ContainsSubstring("\n## objects.cairn\n"));
}

}  // namespace
}  // namespace ramify::garden
