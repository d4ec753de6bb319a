#include "server.hpp"

#include <fmt/format.h>
#include <httplib.h>

#include "access_guard.hpp"
#include "core/error.hpp"
#include "core/system/parallel.hpp"
#include "core/system/thread.hpp"
#include "image/files/output_file.hpp"
#include "page.hpp"
#include "scene/json/text_file.hpp"

namespace ramify {
namespace {

constexpr const char* loopback = "127.0.0.1";
/// A request to merge holds three versions of the scene, and JSON escaping makes each longer.
constexpr std::size_t max_request_bytes = 9 * max_text_bytes;

enum Status {
  no_content = 204,
  bad_request = 400,
  forbidden = 403,
  not_found = 404,
  refused = 422,
  failed = 500
};

const char* media_type_of(std::string_view name) {
  if (name.ends_with(".js")) return "text/javascript; charset=utf-8";
  if (name.ends_with(".css")) return "text/css; charset=utf-8";
  return name.ends_with(".svg") ? "image/svg+xml" : "text/html; charset=utf-8";
}

/// httplib compresses a body that it is given whole, if the browser accepts that. Over loopback
/// Brotli takes ten times as long as the request itself, so the body comes from a provider instead.
void send_bytes(std::string bytes, const char* media_type, httplib::Response& response) {
  const std::size_t size = bytes.size();
  response.set_content_provider(
      size, media_type,
      [bytes = std::move(bytes)](std::size_t offset, std::size_t length, httplib::DataSink& sink) {
        return sink.write(bytes.data() + offset, length);
      });
}

void send(const Json& value, httplib::Response& response) {
  send_bytes(value.dump(-1, ' ', false, Json::error_handler_t::replace), "application/json",
             response);
}

void send(Attachment file, httplib::Response& response) {
  send_bytes(std::move(file.bytes), file.media_type, response);
}

void send(std::optional<Attachment> file, httplib::Response& response) {
  if (file) return send(std::move(*file), response);
  response.status = no_content;
}

void send_error(Status status, const char* message, httplib::Response& response) {
  response.status = status;
  send(Json{{"error", message}}, response);
}

/// Returns a handler that parses the request as JSON, calls `method`, and sends back its result.
template <class Method>
httplib::Server::Handler route_to(EditorApi& api, Method method) {
  return [&api, method](const httplib::Request& request, httplib::Response& response) {
    try {
      const Json body = Json::parse(request.body);
      with_threads(one_thread_per_processor,
                   [&] { send(std::invoke(method, api, body), response); });
    } catch (const Json::exception& error) {
      send_error(bad_request, error.what(), response);
    } catch (const InputError& error) {
      send_error(refused, error.what(), response);
    } catch (const std::exception& error) {
      send_error(failed, error.what(), response);
    }
  };
}

void add_routes(httplib::Server& server, const std::string& path_prefix, EditorApi& api) {
  server.Get(path_prefix + "(.*)",
             [](const httplib::Request& request, httplib::Response& response) {
               const std::string name =
                   request.matches[1].length() == 0 ? "index.html" : request.matches[1].str();
               const auto file = std::ranges::find(page_files(), name, &PageFile::name);
               if (file == page_files().end())
                 return send_error(not_found, "there is no such file", response);
               send_bytes(std::string(file->text), media_type_of(name), response);
             });
  server.Post(path_prefix + "open", route_to(api, &EditorApi::open));
  server.Post(path_prefix + "read", route_to(api, &EditorApi::read));
  server.Post(path_prefix + "merge", route_to(api, &EditorApi::merge));
  server.Post(path_prefix + "save", route_to(api, &EditorApi::save));
  server.Post(path_prefix + "change", route_to(api, &EditorApi::change));
  server.Post(path_prefix + "edit", route_to(api, &EditorApi::edit));
  server.Post(path_prefix + "inspect", route_to(api, &EditorApi::inspect));
  server.Post(path_prefix + "pick", route_to(api, &EditorApi::pick));
  server.Post(path_prefix + "breed", route_to(api, &EditorApi::breed));
  server.Post(path_prefix + "preview", route_to(api, &EditorApi::preview));
  server.Post(path_prefix + "draft", route_to(api, &EditorApi::draft));
  server.Post(path_prefix + "picture", route_to(api, &EditorApi::picture));
  server.Post(path_prefix + "portrait", route_to(api, &EditorApi::portrait));
  server.Post(path_prefix + "download", route_to(api, &EditorApi::download));
}

}  // namespace

void serve(EditorApi& api, int port) {
  const AccessGuard guard;
  httplib::Server server;
  // A browser keeps up to six connections open, and each holds a thread.
  constexpr int wanted_threads = 8;
  const int threads = count_startable_threads(wanted_threads);
  if (threads == 0)
    throw MachineError("ramify edit: the limits on processes or memory allow too few threads");
  server.new_task_queue = [threads] { return new httplib::ThreadPool(threads); };
  // httplib's default options would let another process listen on the same port.
  server.set_socket_options([](int socket) {
    const int yes = 1;
    setsockopt(socket, SOL_SOCKET, SO_REUSEADDR, &yes, sizeof yes);
  });
  server.set_tcp_nodelay(true);
  server.set_keep_alive_max_count(1000);
  server.set_payload_max_length(max_request_bytes);
  server.set_default_headers({{"Content-Security-Policy",
                               "default-src 'self'; img-src 'self' blob:; frame-ancestors 'none'"},
                              {"Referrer-Policy", "same-origin"},
                              {"X-Content-Type-Options", "nosniff"},
                              {"Cache-Control", "no-store"}});
  server.set_pre_routing_handler([&](const httplib::Request& request, httplib::Response& response) {
    if (guard.allows(request.path, request.get_header_value("Host"),
                     request.get_header_value("Origin"), port)) {
      return httplib::Server::HandlerResponse::Unhandled;
    }
    send_error(forbidden, "open the address that `ramify edit` printed", response);
    return httplib::Server::HandlerResponse::Handled;
  });
  add_routes(server, guard.path_prefix(), api);

  if (port == 0) {
    port = server.bind_to_any_port(loopback);
    if (port < 0) throw MachineError("ramify edit: cannot listen on 127.0.0.1");
  } else if (!server.bind_to_port(loopback, port)) {
    throw InputError(fmt::format("--port {}: it is in use, or not allowed", port));
  }
  write_file("-", fmt::format("http://{}:{}{}\n", loopback, port, guard.path_prefix()));
  if (isatty(STDERR_FILENO) == 1)
    std::fputs("Open that in a browser. Ctrl+C ends the editor.\n", stderr);
  if (!server.listen_after_bind()) throw MachineError("ramify edit: the server has failed");
}

}  // namespace ramify
