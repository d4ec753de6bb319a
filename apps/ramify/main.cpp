// The entry point of the `ramify` program.
#include "command_line.hpp"
#include "program/program.hpp"

int main(int argc, char** argv) {
  return ramify::run_program([&] { return ramify::run_command_line(argc, argv); });
}
