// An example of the public library: renders a thumbnail of a scene in memory, and saves it as a
// PPM.
#include <fstream>
#include <iostream>
#include <ramify/ramify.hpp>

int main(int argc, char** argv) {
  if (argc != 3) {
    std::cerr << "usage: render_to_memory SCENE.json OUT.ppm\n";
    return 2;
  }
  try {
    // Each override sets one value of the scene, as PATH=VALUE.
    const auto scene = ramify::SceneFile::load(argv[1], {"image.width=320", "image.height=300"});
    const ramify::Bitmap<std::uint8_t> picture = scene.render();

    std::ofstream file(argv[2], std::ios::binary);
    file << "P6 " << picture.width << ' ' << picture.height << " 255\n";
    for (std::size_t pixel = 0; pixel < picture.rgba.size(); pixel += 4) {
      file << picture.rgba[pixel] << picture.rgba[pixel + 1] << picture.rgba[pixel + 2];
    }
    std::cout << "ramify " << ramify::version() << " drew " << picture.width << 'x'
              << picture.height << '\n';
    return file.flush() ? 0 : 3;
  } catch (const ramify::Error& error) {
    std::cerr << error.what() << '\n';
    return error.may_retry() ? 3 : 2;
  }
}
