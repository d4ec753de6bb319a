#include "main_parameters.hpp"

#include <map>

#include "core/text/strings.hpp"

namespace ramify {

std::vector<std::string_view> main_parameters_of(std::string_view kind) {
  static const std::map<std::string_view, std::string_view> table{
      {"scene", "season seed"},
      {"image", "width height exposure background quality"},
      {"camera", "fov position look_at f_stop focus"},
      {"light", "elevation azimuth overcast sun sky"},
      {"sky", "haze clouds clouds.cover clouds.puffiness clouds.seed mist.density"},
      {"ground",
       "cover dryness relief hills.height mountains.height grass.height grass.flowers woods areas "
       "mounds"},
      {"area", "cover width depth raggedness path polygon"},
      {"tree",
       "genome share seed position turn scale height age season genome.length genome.branch_angle "
       "genome.twist genome.gnarl genome.droop"},
      {"rock", "size share seed position turn wear flatness sunk moss"},
      {"scatter", "plants count density width depth center patchiness seed"},
      {"row", "plants spacing rows jitter path seed"},
      {"hedge", "genome height width raggedness path seed"},
      {"particles", "position emitter.shape emitter.radius births.mean lifetime shape size color"},
      {"lsystem", "axiom rules depth angle size share position"},
  };
  const auto found = table.find(kind);
  return found == table.end() ? std::vector<std::string_view>() : split(found->second, ' ');
}

}  // namespace ramify
