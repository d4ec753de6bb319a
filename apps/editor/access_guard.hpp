// Decides which HTTP requests the editor's server accepts. Listening on loopback is not enough: any
// user of the machine can connect to it, and so can any web page that is open in a browser there.
// So every URL must also start with a secret token.
#pragma once

#include <string>
#include <string_view>

namespace ramify {

class AccessGuard {
 public:
  /// Generates a random token. Throws MachineError if the system provides no entropy.
  AccessGuard();

  /// Returns "/TOKEN/", with which the path of every request must start.
  [[nodiscard]] const std::string& path_prefix() const { return path_prefix_; }

  /// True if `path` starts with the token, the Host header is 127.0.0.1 or localhost at `port`
  /// (which defeats DNS rebinding), and the Origin header is the editor's own (which excludes other
  /// sites' pages). `origin` is empty, and accepted, if the request has no such header.
  [[nodiscard]] bool allows(std::string_view path, std::string_view host, std::string_view origin,
                            int port) const;

 private:
  std::string path_prefix_;
};

}  // namespace ramify
