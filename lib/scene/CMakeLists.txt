ramify_library(scene
  animation.cpp color_text.cpp digest.cpp document.cpp faults.cpp growing.cpp inheritance.cpp
  json_parser.cpp json_tokens.cpp json_writer.cpp keys.cpp load.cpp meaning.cpp number_range.cpp
  overrides.cpp parameter_spec.cpp paths.cpp reader.cpp reference.cpp scene.cpp schema.cpp
  setting.cpp shot.cpp species.cpp text_file.cpp values.cpp warning.cpp wording.cpp)
ramify_embed(ramify_scene scene/species.hpp built_in_species NAME_WLE
             ${PROJECT_SOURCE_DIR}/lib/models/tree/species/*.json)
target_link_libraries(ramify_scene PUBLIC ramify_core ramify_models
                      PRIVATE nlohmann_json::nlohmann_json)
