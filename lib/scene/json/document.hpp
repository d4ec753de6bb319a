// A JSON document that remembers where each key and value came from, so that a fault found long
// after parsing can still be pointed at.
#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ramify {

/// In the order that their faults are reported.
enum class SourceKind { scene, genome_file, species, override };

/// A text that values come from.
struct Source {
  SourceKind kind = SourceKind::scene;
  /// What messages call it.
  std::string name;
  /// What its relative paths start from.
  std::filesystem::path folder{};
};

std::shared_ptr<const Source> file_source(SourceKind kind, const std::filesystem::path& path);

/// Lines and columns count characters from 1. Line 0 stands for the source as a whole.
struct Location {
  std::shared_ptr<const Source> source;
  int line = 0;
  int column = 0;
};

/// "FILE:LINE:COLUMN", or only the source's name where a position would mean nothing.
std::string location_text(const Location& location);

enum class JsonType { null, boolean, number, string, array, object };

/// A template, so that it can be defined ahead of the value that it holds.
template <class Value>
struct Keyed {
  std::string key;
  Location key_location;
  Value value;
};

struct JsonValue;
using JsonMember = Keyed<JsonValue>;

struct JsonValue {
  JsonType type = JsonType::null;
  Location location{};
  bool boolean = false;
  double number = 0;
  std::string text{};
  std::vector<JsonValue> items{};
  /// In the order written.
  std::vector<JsonMember> members{};
};

/// Wherever they are written.
bool says_the_same(const JsonValue& a, const JsonValue& b);

/// An object's member, or null if there is no such key.
const JsonMember* find_member(const JsonValue& object, std::string_view key);
JsonMember* find_member(JsonValue& object, std::string_view key);

/// The string that an object has under `key`; empty if it has none.
std::string_view text_member(const JsonValue& object, std::string_view key);

/// A number, or a string that holds just one, such as "2048".
std::optional<double> number_in(const JsonValue& value);

/// {key: value}, located where the value is.
JsonValue object_holding(std::string_view key, JsonValue value);

/// A value as a message mentions it: 12, "oak", a list of 2 items.
std::string mention(const JsonValue& value);

/// The dotted path of an object's member.
std::string member_path(std::string_view parent, std::string_view key);

/// The dotted path of a list's item: by its "name" if it has one, or else by its index.
std::string item_path(std::string_view parent, const JsonValue& item, std::size_t index);

/// A value, with what a message needs to point at it.
struct JsonField {
  const JsonValue* value = nullptr;
  /// Where the key is; for a value without one, where the value is.
  Location key_location;
  /// From the root of the file that holds it.
  std::string path;
};

JsonField root_field(const JsonValue& document);
JsonField member_field(const JsonField& object, const JsonMember& member);
JsonField item_field(const JsonField& list, std::size_t index);

}  // namespace ramify
