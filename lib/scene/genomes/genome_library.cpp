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

constexpr int genome_version = 1;

const JsonValue* pointer_to(const std::optional<JsonValue>& document) {
  return document ? &*document : nullptr;
}

/// "a.json -> b.json -> a.json", from the place in `chain` where `repeated` first came.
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
  // Their values are taken from the document, or not at all; this has them checked and documented.
  std::string extends;
  int version = genome_version;
  parameters.text({"extends", "A species, or the path of a genome file, to inherit from."},
                  extends);
  parameters.integer({"version", "The version of the genome format."}, version,
                     {genome_version, genome_version});
  parameters.ignored({"$schema", "For editors; not read."});
  parameters.ignored({"description", "A note for people; not read."});
  parameters.ignored({"metadata", "Any JSON, for other programs; not read."});
}

GenomeLibrary::Lineage GenomeLibrary::lineage(const JsonField& genome) {
  std::vector<JsonField> chain;
  const auto finish = [&chain](bool complete) {
    return Lineage{{chain.rbegin(), chain.rend()}, complete};
  };

  JsonField link = genome;
  while (true) {
    if (link.value->type == JsonType::string) {
      const JsonValue* base = resolve(link);
      if (base == nullptr) return finish(false);
      if (std::ranges::count(chain, base, &JsonField::value) > 0) {
        errors_.add(link, "this genome extends itself: " + cycle_text(chain, base));
        return finish(false);
      }
      if (chain.size() == max_generations) {
        errors_.add(link, fmt::format("more than {} genomes extend one another", max_generations));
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

const JsonValue* GenomeLibrary::resolve(const JsonField& reference) {
  const SpeciesFile* species = find_species(reference.value->text, species_);
  return species != nullptr ? open_species(*species) : open_file(reference);
}

const JsonValue* GenomeLibrary::open_species(const SpeciesFile& species) {
  const auto [entry, is_new] = documents_.try_emplace(std::string(species.name));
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
  // A path that was written on Windows.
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
        files_read_.digest += RandomKey(digest_of(*entry->second)).named(name).bits();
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
