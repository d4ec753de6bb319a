# ramify's compiler and libraries, from conda-forge, for a Linux machine with no apt or no root.
# scripts/demo and scripts/test use it there by themselves. To use it by hand:
#
#   micromamba create --file environment.yml && micromamba activate ramify
#
# conda-forge has no stb, so CMake takes that from the system or fetches it.
name: ramify
channels:
  - conda-forge
  - nodefaults
dependencies:
  - gxx >=12
  - cmake >=3.25
  - ninja
  - pkg-config
  - cli11 >=2.1
  - fmt >=9.1
  - giflib >=5.1
  - glm
  - isa-l >=2.30
  - libhwy >=1.0.3
  - nlohmann_json >=3.11
  - sleef >=3.5
  # For EXR, TIFF and WebP.
  - libopenimageio >=3
  - libwebp-base
  # For the editor.
  - cpp-httplib >=0.11
  # For the tests.
  - catch2
  - zlib
