// The editor's entry. `ramify edit` runs it with a scene and a port, which that has checked.
#include <cstdlib>

#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "core/error.hpp"
#include "image/files/temporary_files.hpp"
#include "program/program.hpp"
#include "server.hpp"

namespace {

/// Each preview needs a few megabytes. glibc would give them back to the system every time, and
/// fresh pages are slow to touch.
void keep_freed_memory() {
#ifdef __GLIBC__
  constexpr int kept_bytes = 32 << 20;
  mallopt(M_MMAP_THRESHOLD, kept_bytes);
  mallopt(M_TRIM_THRESHOLD, 4 * kept_bytes);
#endif
}

}  // namespace

int main(int argc, char** argv) {
  keep_freed_memory();
  return ramify::run_program([&] {
    if (argc != 3) throw ramify::InputError("this program is run by `ramify edit SCENE`");
    ramify::remove_temporary_files_on_signals();
    ramify::EditorApi api(argv[1]);
    ramify::serve(api, std::atoi(argv[2]));
    return true;
  });
}
