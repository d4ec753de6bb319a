// The editor's entry. `ramify edit` runs it with a scene and a port, which that has checked.
#include <malloc.h>

#include <cstdlib>

#include "core/error.hpp"
#include "image/drafts.hpp"
#include "program/program.hpp"
#include "server.hpp"

int main(int argc, char** argv) {
  // Each preview needs a few megabytes, and touching fresh pages for them would take a tenth of its
  // time.
  constexpr int kept_bytes = 32 << 20;
  mallopt(M_MMAP_THRESHOLD, kept_bytes);
  mallopt(M_TRIM_THRESHOLD, 4 * kept_bytes);
  return ramify::run_program([&] {
    if (argc != 3) throw ramify::InputError("this program is run by `ramify edit SCENE`");
    ramify::remove_drafts_on_signals();
    ramify::Studio studio(argv[1]);
    ramify::serve(studio, std::atoi(argv[2]));
    return true;
  });
}
