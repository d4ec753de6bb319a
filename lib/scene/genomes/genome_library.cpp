#include "scene/genomes/genome_library.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/error.hpp"
#include "core/random.hpp"
#include "scene/json/message_text.hpp"
#include "scene/json/parser.hpp"
#include "scene/json/text_file.hpp"
#include "scene/text_digest.hpp"

namespace ramify {
namespace {

/// Returns the `version` in a JSON object, if it has a valid one. The reader reports any other.
std::optional<int> version_in(const JsonValue& object) {
  const JsonMember* member = find_member(object, "version");
  for (int version = first_version; member != nullptr && version <= newest_version; ++version) {
    if (parse_number_value(member->value) == version) return version;
  }
  return std::nullopt;
}

const JsonValue* pointer_to(const std::optional<JsonValue>& document) {
  return document ? &*document : nullptr;
}

/// Returns text such as "a.json -> b.json -> a.json", starting where `repeated` is in `chain`.
std::string cycle_text(const std::vector<JsonField>& chain, const JsonValue* repeated) {
  std::string text;
  for (auto link = std::ranges::find(chain, repeated, &JsonField::value); link != chain.end();
       ++link) {
    text += printable(link->value->location.source->name) + " -> ";
  }
  return text + printable(repeated->location.source->name);
}

}  // namespace

void declare_genome_header(Parameters& parameters) {
  // The values read here are discarded. The keys are declared so that they are validated and
  // documented; lineage() takes "extends" straight from the JSON.
  std::string extends;
  std::optional<int> version;
  parameters.text({"extends",
                   "A built-in species, or the path of a genome file, from which this genome "
                   "inherits every key that it does not set. A path is relative to the file that "
                   "contains it. Without it, such keys have their defaults."},
                  extends);
  parameters.integer(
      {"version",
       "The version of the format that the genome is written in, which decides "
       "the version of the species that it extends. Without it, the scene's applies."},
      version, {first_version, newest_version});
  parameters.ignored({"$schema",
                      "The location of a JSON Schema for text editors to use with a genome file. "
                      "ramify ignores it."});
  parameters.ignored(
      {"description",
       "A note about the genome, for people to read. It does not affect the plant."});
  parameters.ignored(
      {"metadata",
       "Any JSON that other programs want to keep with the genome. ramify ignores it."});
}

GenomeLibrary::GenomeLibrary(SpeciesList species, const JsonValue& scene, ErrorList& errors)
    : species_(species),
      scene_version_(version_in(scene).value_or(first_version)),
      errors_(errors) {}

GenomeLibrary::Lineage GenomeLibrary::lineage(const JsonField& genome) {
  std::vector<JsonField> chain;
  const auto finish = [&chain](bool complete) {
    return Lineage{{chain.rbegin(), chain.rend()}, complete};
  };

  JsonField link = genome;
  while (true) {
    if (link.value->type == JsonType::string) {
      const std::optional<int> own = chain.empty() ? std::nullopt : version_in(*chain.back().value);
      const JsonValue* base = resolve(link, own.value_or(scene_version_));
      if (base == nullptr) return finish(false);
      if (std::ranges::count(chain, base, &JsonField::value) > 0) {
        errors_.add(link, "this genome extends itself: " + cycle_text(chain, base));
        return finish(false);
      }
      if (chain.size() == max_lineage_length) {
        errors_.add(link,
                    fmt::format("more than {} genomes extend one another", max_lineage_length));
        return finish(false);
      }
      link = root_field(*base);
    }
    chain.push_back(link);
    const JsonMember* extends = find_member(*link.value, "extends");
    if (extends == nullptr) return finish(true);
    // The reader reports an "extends" of the wrong type, as it would any other key.
    if (extends->value.type != JsonType::string) return finish(false);
    link = member_field(link, *extends);
  }
}

const JsonValue* GenomeLibrary::resolve(const JsonField& reference, int version) {
  const SpeciesFile* species = find_species(reference.value->text, species_, version);
  return species != nullptr ? open_species(*species) : open_file(reference);
}

const JsonValue* GenomeLibrary::open_species(const SpeciesFile& species) {
  const auto [entry, is_new] =
      documents_.try_emplace(fmt::format("{} {}", species.name, species.version));
  if (is_new) {
    const std::string name = fmt::format("<species {}>", species.name);
    entry->second = parse(species.json, file_source(SourceKind::species, name));
  }
  return pointer_to(entry->second);
}

const JsonValue* GenomeLibrary::open_file(const JsonField& reference) {
  const std::string& name = reference.value->text;
  const std::filesystem::path& folder = reference.value->location.source->folder;
  std::error_code error;
  std::string spelling = name;
  // The path may have been written on Windows, with backslashes.
  if (!std::filesystem::exists(folder / name, error)) std::ranges::replace(spelling, '\\', '/');
  const std::filesystem::path path = folder / spelling;
  const std::filesystem::path canonical = std::filesystem::canonical(path, error);

  // Only a regular file will do: opening a pipe could wait for ever.
  if (error || !std::filesystem::is_regular_file(canonical, error)) {
    const bool looks_like_path = name.find_first_of("./\\") != std::string::npos;
    errors_.add(reference,
                looks_like_path
                    ? fmt::format("cannot read the genome {}: {}", in_quotes(path.native()),
                                  error ? error.message() : "it is not a file")
                    : unknown_species_message(name, species_));
    return nullptr;
  }

  const auto [entry, is_new] = documents_.try_emplace(canonical.string());
  if (is_new) {
    files_read_.paths.push_back(path);
    try {
      entry->second = parse(read_text_file(path), file_source(SourceKind::genome_file, path));
      if (entry->second)
        files_read_.digest += RandomKey(text_digest_of(*entry->second)).named(name).bits();
    } catch (const InputError& unreadable) {
      errors_.add(reference, unreadable.what());
    }
  }
  return pointer_to(entry->second);
}

std::optional<JsonValue> GenomeLibrary::parse(std::string_view text,
                                              const std::shared_ptr<const Source>& source) {
  std::optional<JsonValue> document = parse_json(text, source, errors_);
  if (!document || document->type == JsonType::object) return document;
  errors_.add_expected(root_field(*document), "an object of genes");
  return std::nullopt;
}

}  // namespace ramify
