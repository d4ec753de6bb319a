// Who may speak to the editor. Any user of the machine can reach loopback, and so can any page that
// is open in a browser there.
#pragma once

#include <string>
#include <string_view>

namespace ramify {

class AccessGuard {
 public:
  /// Draws a new token.
  AccessGuard();

  /// "/TOKEN/", with which every path must start.
  [[nodiscard]] const std::string& root() const { return root_; }

  /// A foreign Host is a name that someone has pointed at loopback, and a foreign Origin is another
  /// site's page. `origin` is empty if the request has none.
  [[nodiscard]] bool admits(std::string_view path, std::string_view host, std::string_view origin,
                            int port) const;

 private:
  std::string root_;
};

}  // namespace ramify
