// A JSON document that records where each key and value was written, so that an error found long
// after parsing can still point at it. parser.hpp makes documents, overrides and animation tracks
// edit them, and schema/reader.hpp reads them into settings.
//
// An object has members, each a key and a value. An array, which messages and comments call a list,
// has items. A dotted path, such as "objects.oak.seed", leads from the root (the top-level value)
// to one value.
#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/error.hpp"

namespace ramify {

/// The kinds of text that values come from, in the order in which their errors are reported: the
/// scene file, a file of one tree's parameters, a built-in set of those, and a command-line flag.
enum class SourceKind { scene, genome_file, species, override };

/// A text that values come from.
struct Source {
  SourceKind kind = SourceKind::scene;
  /// What messages call the text, such as its file's path.
  std::string name;
  /// The folder that relative paths in the text start from.
  std::filesystem::path folder{};
};

/// Returns a Source that is named by `path`, and whose folder is that file's folder.
std::shared_ptr<const Source> file_source(SourceKind kind, const std::filesystem::path& path);

/// A position in a source. Lines and columns start at 1, and columns count characters, not bytes.
struct Location {
  /// The `line` of a location that refers to the source as a whole.
  static constexpr int no_line = 0;

  std::shared_ptr<const Source> source;
  int line = no_line;
  int column = 0;
};

/// Returns the position that a message gives. An override has no line or column in it.
TextPosition position_of(const Location& location);

enum class JsonType { null, boolean, number, string, array, object };

/// A member of a JSON object. It is a template only so that it can be defined before JsonValue.
template <class Value>
struct BasicJsonMember {
  std::string key;
  Location key_location;
  Value value;
};

struct JsonValue;
using JsonMember = BasicJsonMember<JsonValue>;

/// Any JSON value. `type` selects which of the data members after `location` holds the content; the
/// others stay zero or empty.
struct JsonValue {
  JsonType type = JsonType::null;
  Location location{};
  bool boolean = false;
  double number = 0;
  std::string text{};
  /// The items of a list.
  std::vector<JsonValue> items{};
  /// The members of an object, in the order written.
  std::vector<JsonMember> members{};
};

/// True if two values have equal content, with members in the same order. Locations are ignored.
bool json_equal(const JsonValue& a, const JsonValue& b);

/// Returns an object's member, or nullptr if there is no such key.
const JsonMember* find_member(const JsonValue& object, std::string_view key);
JsonMember* find_member(JsonValue& object, std::string_view key);

/// Returns the string that an object has under `key`; empty if the key is missing or not a string.
std::string_view string_member(const JsonValue& object, std::string_view key);

/// Returns the value of a number, or of a string such as "2048"; nothing for any other value.
std::optional<double> parse_number_value(const JsonValue& value);

// These make values that have no location. A number is the shortest decimal that gives the float:
// 0.8, not 0.800000012.
JsonValue flag_json(bool value);
JsonValue number_json(float value);
JsonValue string_json(std::string_view text);
JsonValue list_json(std::initializer_list<float> numbers);

/// Returns the object {key: value}, with the location of `value`.
JsonValue object_holding(std::string_view key, JsonValue value);

/// Returns a short description of a value for messages, such as 12, "oak" or a list of 2 items.
std::string describe_value(const JsonValue& value);

/// Returns the dotted path of an object's member, made safe to print. The root's path is empty.
std::string member_path(std::string_view parent, std::string_view key);

/// Returns the dotted path of a list item, using its "name" if it has one, or else its index.
std::string item_path(std::string_view parent, const JsonValue& item, std::size_t index);

/// A pointer to a value in a document, with the location and path that a message needs. A "field"
/// may be the root, a member's value or a list item.
struct JsonField {
  const JsonValue* value = nullptr;
  /// Where the value's key is written. For the root or a list item, where the value is written.
  Location key_location;
  /// The dotted path from the root of the file that holds the value.
  std::string path;
};

// These return the field for a whole document, for a member of an object, and for a list item.
JsonField root_field(const JsonValue& document);
JsonField member_field(const JsonField& object, const JsonMember& member);
JsonField item_field(const JsonField& list, std::size_t index);

}  // namespace ramify
