// What a render farm relies on: tiles, progress reports, dry runs, thread counts and signals.
#include <nlohmann/json.hpp>
#include <sstream>

#include "support/catch.hpp"
#include "workplace.hpp"

namespace ramify {
namespace {

std::vector<std::string> lines_of(const std::string& text) {
  std::istringstream stream(text);
  std::vector<std::string> lines;
  for (std::string line; std::getline(stream, line);) lines.push_back(line);
  return lines;
}

TEST_CASE("tiles under their default names stitch to exactly the file that a whole render writes") {
  const Workplace place;
  std::ignore = place.output_of(
      "for i in 0 1 2 3 4 5; do ramify render twig.json --tile $i/6 --seed 3; done; ramify stitch "
      "twig.tile*.png -o joined.png; ramify render twig.json --seed 3");
  CHECK(place.contents("joined.png") == place.contents("twig.png"));

  const Outcome gap = place.run("ramify stitch twig.tile[0-35].png -o joined.png");
  CHECK(gap.status == 2);
  CHECK_THAT(gap.err, EndsWith("missing: 4/6\n"));
  for (const auto& [flags, mismatch] : {std::pair{"--seeds 4", "seed: 4"},
                                        {"--seed 3 --frames 9", "frame: 9"},
                                        {"--seed 3 --set objects.0.depth=4", "scene"}}) {
    const std::string line = "ramify render twig.json --quiet --tile 4/6 -o odd.png " +
                             std::string(flags) +
                             "; ramify stitch twig.tile[0-35].png odd.png -o joined.png";
    CHECK_THAT(place.run(line).err,
               StartsWith("odd.png: a tile of another " + std::string(mismatch)));
  }
  CHECK(place.run("ramify stitch twig.tile*.png -o twig.tile0.png").status == 2);
  CHECK(place.contents("joined.png") == place.contents("twig.png"));
}

TEST_CASE(
    "a bad tile, region, pass or progress style is refused with a message that names its flag") {
  const Workplace place;
  for (const std::string flags :
       {"--tile 6/6", "--tile 1", "--tile 0/0", "--tile 0/53", "--region 40,0,9,9",
        "--region 0,0,0,5", "--region 1,2,3", "--region 2147483647,0,2,2", "--passes dept",
        "--progress slurm"}) {
    const Outcome outcome = place.run("ramify render twig.json " + flags);
    CHECK(outcome.status == 2);
    CHECK_THAT(outcome.err, StartsWith(flags + ": "));
  }
  CHECK(place.run("ramify render twig.json --tile 0/2 -o a.jpg").status == 2);
  CHECK(place.run("ramify render twig.json --passes depth -o a.png").status == 2);
  CHECK(place.run("ramify render twig.json --progress json -o -").status == 2);
  CHECK(place.entries() == std::vector<std::string>{"twig.json"});
}

TEST_CASE("progress rises from 0 to 100, in each farm manager's format") {
  const auto [style, start, end] = GENERATE(
      std::tuple<std::string, std::string, std::string>{"deadline", "Progress: ", "%"},
      std::tuple<std::string, std::string, std::string>{"tractor", "TR_PROGRESS ", "%"},
      std::tuple<std::string, std::string, std::string>{"openjd", "openjd_progress: ", ""});
  const auto lines = lines_of(Workplace().output_of(
      "ramify render twig.json --size 600x400 --frames 1-2 --quiet --progress " + style));
  REQUIRE(lines.size() > 10);
  CHECK(lines.front() == start + "0" + end);
  CHECK(lines.back() == start + "100" + end);
  for (std::size_t i = 1; i < lines.size(); ++i)
    CHECK(std::stoi(lines[i].substr(start.size())) > std::stoi(lines[i - 1].substr(start.size())));
}

TEST_CASE("JSON progress reports a written file before the run reaches 100") {
  const Workplace place;
  const std::string line =
      "ramify render twig.json --frames 7 -o 'a \"b\".png' --progress json --skip-existing";
  const auto lines = lines_of(place.output_of(line));
  CHECK(nlohmann::json::parse(lines[lines.size() - 2]) ==
        nlohmann::json{{"event", "written"}, {"file", "a \"b\".png"}, {"frame", 7}, {"seed", 0}});
  CHECK(nlohmann::json::parse(lines.back())["percent"] == 100);
  CHECK(nlohmann::json::parse(place.output_of(line))["percent"] == 100);
}

TEST_CASE("a dry run lists what is missing, and writes nothing") {
  const Workplace place;
  place.save("twig_5.0002.png", "done");
  CHECK(
      place.output_of("ramify render twig.json --frames 1-3 --seeds 5 --skip-existing --dry-run") ==
      "1\t5\ttwig_5.0001.png\n3\t5\ttwig_5.0003.png\n");
  CHECK(place.entries().size() == 2);
}

TEST_CASE("the number of threads follows the CPU allocation, unless --threads is given") {
  const auto threads = [](const std::string& before, const std::string& flags = "") {
    return nlohmann::json::parse(
        Workplace().output_of(before + " ramify render twig.json --stats - " + flags))["threads"];
  };
  CHECK(threads("SLURM_CPUS_PER_TASK=1") == 1);
  CHECK(threads("SLURM_CPUS_ON_NODE=1") == 1);
  CHECK(threads("SLURM_CPUS_ON_NODE=1 SLURM_CPUS_PER_TASK=2") == 1);
  CHECK(threads("CUE_THREADS=1.0") == 1);
  CHECK(threads("taskset -c $(taskset -cp $$ | sed 's/.*: //; s/[-,].*//')") == 1);
  CHECK(threads("SLURM_CPUS_PER_TASK=9999 CUE_THREADS=many") == threads(""));
  CHECK(threads("SLURM_CPUS_PER_TASK=1", "--threads 3") == 3);
}

/// Starts a long render, stops it while it is writing a temporary file, and sends it a signal. The
/// output is the render's exit status, then the files that it left.
Outcome signalled_while_writing(const Workplace& place, const std::string& signal) {
  return place.run(
      "ramify render twig.json --size 1500x1500 --frames 1-9999 -o 'out/%d.bmp' --quiet & run=$!;"
      "while kill -STOP $run; do"
      "  until grep -qs '(stopped)' /proc/$run/status || ! kill -0 $run; do :; done;"
      "  set -- out/.ramify-*; [ -s \"$1\" ] && break; rm -f out/*.bmp; kill -CONT $run; sleep "
      "0.003;"
      "done; kill -" +
      signal + " $run; kill -CONT $run; wait $run; echo $?; ls -A out");
}

TEST_CASE("SIGTERM ends a run in the middle of a file, and leaves no temporary file") {
  const Outcome outcome = signalled_while_writing(Workplace(), "TERM");
  CHECK_THAT(outcome.out, StartsWith("143\n") && !ContainsSubstring(".ramify"));
}

TEST_CASE("after SIGKILL no partial file has a final name") {
  const Workplace place;
  CHECK_THAT(signalled_while_writing(place, "KILL").out,
             StartsWith("137\n") && ContainsSubstring(".part"));
  CHECK(place.output_of("find out -name '*.bmp' ! -size 6750054c").empty());
}

}  // namespace
}  // namespace ramify
