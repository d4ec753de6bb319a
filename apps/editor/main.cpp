// The editor's entry. `ramify edit` runs it with a scene and a port, which that has checked.
#include <cstdlib>

#include "core/error.hpp"
#include "render/program.hpp"
#include "server.hpp"

int main(int argc, char** argv) {
  return ramify::run_program([&] {
    if (argc != 3) throw ramify::InputError("this program is run by `ramify edit SCENE`");
    ramify::Studio studio(argv[1]);
    ramify::serve(studio, std::atoi(argv[2]));
    return true;
  });
}
