# Finds the libraries that ramify needs. docs/install.md lists them with their minimum versions, and
# scripts/setup and environment.yml name their packages.
find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)

find_package(CLI11 2.1 REQUIRED)
find_package(fmt 9.1 REQUIRED)
find_package(GIF 5.1 REQUIRED)
find_package(glm REQUIRED)
find_package(nlohmann_json 3.11 REQUIRED)
pkg_check_modules(hwy REQUIRED IMPORTED_TARGET libhwy>=1.0.3)
pkg_check_modules(sleef REQUIRED IMPORTED_TARGET sleef>=3.5)
pkg_check_modules(isal REQUIRED IMPORTED_TARGET libisal>=2.30)

# stb is compiled from its headers, since it is configured by macros. The headers come from the
# first of these: a folder that the user names, the system, or a pinned revision that CMake fetches.
if(DEFINED ENV{STB_SOURCE_DIR})
  set(FETCHCONTENT_SOURCE_DIR_STB $ENV{STB_SOURCE_DIR} CACHE PATH "A copy of stb's sources" FORCE)
endif()
if(NOT FETCHCONTENT_SOURCE_DIR_STB)
  find_path(STB_INCLUDE_DIR stb_image_write.h PATH_SUFFIXES stb)
endif()
if(FETCHCONTENT_SOURCE_DIR_STB OR NOT STB_INCLUDE_DIR)
  if(NOT FETCHCONTENT_SOURCE_DIR_STB)
    message(NOTICE "Fetching stb. Without a network, set STB_SOURCE_DIR to a copy of its sources.")
  endif()
  include(FetchContent)
  FetchContent_Declare(stb GIT_REPOSITORY https://github.com/nothings/stb.git
                       GIT_TAG 5c205738c191bcb0abc65c4febfa9bd25ff35234)
  FetchContent_MakeAvailable(stb)
  set(STB_INCLUDE_DIR ${stb_SOURCE_DIR})
endif()
add_library(stb::headers INTERFACE IMPORTED)
target_include_directories(stb::headers INTERFACE ${STB_INCLUDE_DIR})

# OpenImageIO is found through pkg-config, because its CMake package in Debian 12 refers to include
# folders that may not exist.
if(RAMIFY_OPENIMAGEIO)
  pkg_check_modules(oiio IMPORTED_TARGET OpenImageIO>=2.4 libwebp libwebpmux)
  if(NOT TARGET PkgConfig::oiio)
    message(NOTICE "OpenImageIO or libwebp was not found: there will be no EXR, TIFF or WebP.")
  endif()
endif()

# cpp-httplib has a pkg-config file on Debian, and a CMake package on most other systems.
if(RAMIFY_EDITOR)
  pkg_check_modules(cpp_httplib QUIET IMPORTED_TARGET GLOBAL cpp-httplib>=0.11)
  if(TARGET PkgConfig::cpp_httplib)
    add_library(httplib::httplib ALIAS PkgConfig::cpp_httplib)
    # In a build with TLS, the header's inline thread pool calls OpenSSL, which the .pc file lists
    # only as a private dependency.
    if("-DCPPHTTPLIB_OPENSSL_SUPPORT" IN_LIST cpp_httplib_CFLAGS)
      pkg_check_modules(crypto REQUIRED IMPORTED_TARGET libcrypto)
      target_link_libraries(PkgConfig::cpp_httplib INTERFACE PkgConfig::crypto)
    endif()
  else()
    find_package(httplib QUIET)
  endif()
  if(NOT TARGET httplib::httplib)
    message(NOTICE "cpp-httplib was not found: there will be no `ramify edit`.")
  endif()
endif()
