ramify_library(export
  export.cpp
  foliage_texture.cpp
  gltf.cpp
  ground_mesh.cpp
  mesh_canvas.cpp
  mesh_scene.cpp
  obj.cpp page_cut.cpp
  stencil_outline.cpp
  svg_canvas.cpp
  svg_document.cpp)
target_link_libraries(ramify_export PUBLIC ramify_render PRIVATE nlohmann_json::nlohmann_json)
