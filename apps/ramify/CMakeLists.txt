add_executable(ramify
  breed.cpp
  check.cpp
  command_line.cpp
  console.cpp
  diff.cpp
  edit.cpp
  export.cpp
  flag_values.cpp
  golden.cpp
  import.cpp
  inspect.cpp
  main.cpp
  name_pattern.cpp
  new.cpp
  output_record.cpp
  picture_part.cpp
  progress.cpp
  render.cpp
  render_plan.cpp
  scene_edits.cpp
  schema.cpp
  species.cpp
  stats.cpp
  stitch.cpp)
target_link_libraries(ramify PRIVATE ramify_design ramify_export ramify_golden ramify_program
                      CLI11::CLI11 nlohmann_json::nlohmann_json)
ramify_warnings(ramify)
