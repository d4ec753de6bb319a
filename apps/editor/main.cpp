// The entry point of the editor program. `ramify edit` checks its own arguments, and then runs this
// with the scene file and the port.
#include <cstdlib>

#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "core/error.hpp"
#include "image/files/temporary_files.hpp"
#include "program/program.hpp"
#include "server.hpp"

namespace {

/// Each preview allocates a few megabytes. By default glibc would return them to the system every
/// time, and the page faults on fresh memory would slow the next preview.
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
