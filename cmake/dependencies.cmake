# Everything comes from the system; scripts/setup names the Debian packages.
find_package(PkgConfig REQUIRED)
find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)
find_package(GIF 5.1 REQUIRED)
find_package(glm REQUIRED)
find_package(nlohmann_json 3.11 REQUIRED)
find_package(TBB REQUIRED)
pkg_check_modules(hwy REQUIRED IMPORTED_TARGET libhwy)
pkg_check_modules(sleef REQUIRED IMPORTED_TARGET sleef)
pkg_check_modules(murmurhash REQUIRED IMPORTED_TARGET libmurmurhash)
pkg_check_modules(isal REQUIRED IMPORTED_TARGET libisal)

# stb is compiled from its headers, since its hooks are macros.
find_path(STB_INCLUDE_DIR stb_image_write.h PATH_SUFFIXES stb REQUIRED)
add_library(stb::headers INTERFACE IMPORTED)
target_include_directories(stb::headers INTERFACE ${STB_INCLUDE_DIR})

# Through pkg-config, because Debian 12's CMake package names include folders that may not exist.
if(RAMIFY_OPENIMAGEIO)
  pkg_check_modules(oiio IMPORTED_TARGET OpenImageIO>=2.4)
endif()
if(NOT TARGET PkgConfig::oiio)
  message(STATUS "Without OpenImageIO: no EXR, TIFF, WebP or 16-bit PNG")
endif()

if(RAMIFY_EDITOR)
  pkg_check_modules(httplib IMPORTED_TARGET cpp-httplib)
endif()
if(NOT TARGET PkgConfig::httplib)
  message(STATUS "Without cpp-httplib: no `ramify edit`")
endif()
