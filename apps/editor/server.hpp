// The editor's HTTP server. It serves the page's files, and passes the page's requests to
// EditorApi.
#pragma once

#include "editor_api.hpp"

namespace ramify {

/// Prints the page's URL on standard output, and serves on 127.0.0.1 until a signal ends the
/// process. Port 0 is any free port. Throws InputError if the chosen port is not available.
void serve(EditorApi& api, int port);

}  // namespace ramify
