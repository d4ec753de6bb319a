// The editor over HTTP.
#pragma once

#include "editor_api.hpp"

namespace ramify {

/// Prints the page's address, and serves on 127.0.0.1 until a signal ends the process. Port 0 is
/// any that is free.
void serve(EditorApi& api, int port);

}  // namespace ramify
