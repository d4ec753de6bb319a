# The benchmark and the programs that it times; scripts/bench builds and runs it.
pkg_check_modules(cairo REQUIRED IMPORTED_TARGET cairo)
pkg_check_modules(osmesa REQUIRED IMPORTED_TARGET osmesa)

add_executable(bench_empty empty.cpp)

add_executable(bench_cairo cairo_peer.cpp)
target_link_libraries(bench_cairo PRIVATE ramify_reference PkgConfig::cairo)

add_executable(bench_llvmpipe llvmpipe_peer.cpp tree_mesh.cpp)
target_link_libraries(bench_llvmpipe PRIVATE ramify_reference PkgConfig::osmesa)

add_executable(bench_preview preview_client.cpp)
target_link_libraries(bench_preview PRIVATE httplib::httplib nlohmann_json::nlohmann_json)

add_executable(bench benchmarks.cpp main.cpp measure.cpp)
target_link_libraries(bench PRIVATE ramify_reference CLI11::CLI11 nlohmann_json::nlohmann_json)
add_dependencies(bench ramify bench_empty bench_cairo bench_llvmpipe bench_preview)

foreach(program bench bench_empty bench_cairo bench_llvmpipe bench_preview)
  ramify_warnings(${program})
endforeach()
