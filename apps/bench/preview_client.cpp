// Drags a gene or the sun in the real editor, as its page would, and prints the mean seconds from
// requesting a picture to receiving its PNG.
//
//   bench_preview RAMIFY SCENE gene|sun
#include <httplib.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <chrono>
#include <csignal>
#include <cstdio>
#include <nlohmann/json.hpp>

namespace {

constexpr int gene_steps = 60;
constexpr int sun_steps = 24;

/// Starts the editor, and reads the address that it prints.
std::string start_editor(const char* ramify, const char* scene, pid_t& editor) {
  std::array<int, 2> ends{};
  if (pipe(ends.data()) != 0 || (editor = fork()) < 0)
    throw std::runtime_error("cannot start a process");
  if (editor == 0) {
    dup2(ends[1], STDOUT_FILENO);
    execl(ramify, ramify, "edit", scene, nullptr);
    _exit(2);
  }
  close(ends[1]);
  std::string address;
  for (char letter = 0; read(ends[0], &letter, 1) == 1 && letter != '\n';) address += letter;
  if (address.empty()) throw std::runtime_error("the editor did not start");
  return address;
}

double seconds_per_picture(const std::string& address, bool drags_sun) {
  const std::size_t root = address.find('/', std::string_view("http://").size());
  httplib::Client client(address.substr(0, root));
  client.set_keep_alive(true);
  client.set_tcp_nodelay(true);
  // These are a browser's headers, so that any work they cause, such as compression, is timed.
  client.set_default_headers({{"Accept", "*/*"},
                              {"Accept-Encoding", "gzip, deflate, br, zstd"},
                              {"Origin", address.substr(0, root)}});
  const auto post = [&](const char* route, const nlohmann::json& body) {
    const httplib::Result result =
        client.Post(address.substr(root) + route, body.dump(), "application/json");
    if (!result || result->status != 200) throw std::runtime_error("the editor refused a request");
    return result->body;
  };
  const std::string text = nlohmann::json::parse(post("open", nlohmann::json::object())).at("text");
  const auto set = [](const char* path, const nlohmann::json& value) {
    return nlohmann::json{{"action", "set"}, {"path", path}, {"value", value}};
  };
  const int steps = drags_sun ? sun_steps : gene_steps;
  const auto start = std::chrono::steady_clock::now();
  for (int step = 0; step < steps; ++step) {
    if (drags_sun) {
      // The sun goes once round the sky, and climbs from 8 to 54 degrees.
      post("draft", {{"text", text},
                     {"edits",
                      {set("light.elevation", 8 + 2 * step),
                       set("light.azimuth", 360 * step / steps - 180)}}});
    } else {
      const auto edit = set("objects.0.genome.twist", {{"mean", 110 + step}, {"sd", 25}});
      post("preview", {{"text", text}, {"edits", nlohmann::json::array({edit})}, {"side", 800}});
    }
  }
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count() / steps;
}

}  // namespace

int main(int argc, char** argv) {
  pid_t editor = 0;
  int status = 0;
  try {
    if (argc != 4) throw std::runtime_error("expected RAMIFY SCENE gene|sun");
    std::printf("%f\n", seconds_per_picture(start_editor(argv[1], argv[2], editor),
                                            std::string_view(argv[3]) == "sun"));
  } catch (const std::exception& error) {
    std::fprintf(stderr, "bench_preview: %s\n", error.what());
    status = 2;
  }
  if (editor > 0 && kill(editor, SIGTERM) == 0) waitpid(editor, nullptr, 0);
  return status;
}
