file(GLOB species_files CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/lib/models/tree/species/*.json)
set(embedded_species ${CMAKE_CURRENT_BINARY_DIR}/built_in_species.cpp)
add_custom_command(
  OUTPUT ${embedded_species}
  COMMAND ${CMAKE_COMMAND} "-DFILES=${species_files}" -DOUTPUT=${embedded_species}
          -P ${CMAKE_CURRENT_SOURCE_DIR}/embed_species.cmake
  DEPENDS ${species_files} embed_species.cmake
  COMMENT "Embedding the species"
  VERBATIM)

ramify_library(scene
  animation.cpp color_text.cpp digest.cpp document.cpp faults.cpp inheritance.cpp json_parser.cpp
  json_tokens.cpp keys.cpp load.cpp number_range.cpp overrides.cpp parameter_spec.cpp paths.cpp
  reader.cpp reference.cpp scene.cpp schema.cpp shot.cpp species.cpp text_file.cpp values.cpp
  wording.cpp ${embedded_species})
target_link_libraries(ramify_scene PUBLIC ramify_core ramify_models
                      PRIVATE nlohmann_json::nlohmann_json)
