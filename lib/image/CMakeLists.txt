ramify_library(image EXCLUDE ^oiio/)
ramify_compile_alone(codecs/stb_encoder.cpp convert.cpp files/read.cpp)
target_link_libraries(ramify_image PUBLIC ramify_core
                      PRIVATE GIF::GIF PkgConfig::isal stb::headers ${CMAKE_DL_LIBS})

if(TARGET PkgConfig::oiio)
  add_library(ramify_oiio MODULE oiio/decode.cpp oiio/encode.cpp oiio/webp.cpp)
  # The module includes headers from core and image, but links neither library.
  target_include_directories(ramify_oiio PRIVATE ${PROJECT_BINARY_DIR}/include/core
                             ${PROJECT_BINARY_DIR}/include/image)
  target_link_libraries(ramify_oiio PRIVATE PkgConfig::oiio fmt::fmt)
  set_target_properties(ramify_oiio PROPERTIES PREFIX "" OUTPUT_NAME oiio
                        LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib/ramify)
  ramify_warnings(ramify_oiio)
endif()
