#include "access_guard.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <sys/random.h>

#include <array>
#include <cstdint>

#include "core/error.hpp"

namespace ramify {

AccessGuard::AccessGuard() {
  std::array<std::uint8_t, 16> secret{};
  if (getentropy(secret.data(), secret.size()) != 0)
    throw MachineError("the system gave no random token");
  path_prefix_ = fmt::format("/{:02x}/", fmt::join(secret, ""));
}

bool AccessGuard::allows(std::string_view path, std::string_view host, std::string_view origin,
                         int port) const {
  if (path.size() < path_prefix_.size()) return false;
  // The comparison takes constant time, so that timing cannot reveal how much of a guess was right.
  int differences = 0;
  for (std::size_t index = 0; index < path_prefix_.size(); ++index)
    differences |= path[index] ^ path_prefix_[index];
  const bool is_local_host =
      host == fmt::format("127.0.0.1:{}", port) || host == fmt::format("localhost:{}", port);
  return differences == 0 && is_local_host &&
         (origin.empty() || origin == fmt::format("http://{}", host));
}

}  // namespace ramify
