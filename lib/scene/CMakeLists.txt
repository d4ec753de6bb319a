ramify_library(scene)
ramify_embed(ramify_scene scene/genomes/species.hpp embedded_species IN_FOLDER
             ${PROJECT_SOURCE_DIR}/lib/models/plants/tree/species/v*/*.json)
target_link_libraries(ramify_scene PUBLIC ramify_core ramify_models
                      PRIVATE nlohmann_json::nlohmann_json)
