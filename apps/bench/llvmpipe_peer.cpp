// Draws a scene's segments with Mesa's llvmpipe, lit, depth-tested and with 4x multisampling, and
// prints the seconds that the draw calls alone took.
#define GL_GLEXT_PROTOTYPES
#include <GL/osmesa.h>

#include <array>
#include <cstddef>
#include <memory>
#include <stdexcept>
#include <string_view>
#include <type_traits>

#include "image/files/write.hpp"
#include "peer.hpp"
#include "stopwatch.hpp"
#include "tree_mesh.hpp"

namespace ramify {
namespace {

constexpr int samples_per_pixel = 4;

// The picture's top row is GL's row 0, so that the pixels are read back in file order. Lighting is
// computed per vertex, which is the cheapest way.
constexpr const char* vertex_shader = R"(#version 330 core
layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
uniform vec2 image_size;
out vec3 color;
const float farthest = 16384.0;
const vec3 toward_sun = normalize(vec3(-0.5, -0.6, -0.6));
const vec3 wood = vec3(0.55, 0.42, 0.3);
void main() {
  gl_Position = vec4(2.0 * position / vec3(image_size, farthest) - 1.0, 1.0);
  color = wood * (0.3 + 0.7 * max(dot(normal, toward_sun), 0.0));
})";

constexpr const char* fragment_shader = R"(#version 330 core
in vec3 color;
out vec4 pixel;
void main() { pixel = vec4(color, 1.0); })";

void require(bool holds, const char* failure) {
  if (!holds) throw std::runtime_error(failure);
}

/// Creates an OpenGL context and makes it current. Destroying it frees every GL object, so the code
/// below deletes none.
class GlContext {
 public:
  GlContext() {
    constexpr std::array attributes{OSMESA_PROFILE,
                                    OSMESA_CORE_PROFILE,
                                    OSMESA_CONTEXT_MAJOR_VERSION,
                                    3,
                                    OSMESA_CONTEXT_MINOR_VERSION,
                                    3,
                                    0};
    context_.reset(OSMesaCreateContextAttribs(attributes.data(), nullptr));
    require(context_ && OSMesaMakeCurrent(context_.get(), window_.data(), GL_UNSIGNED_BYTE, 1, 1),
            "OSMesa has no OpenGL 3.3");
    const std::string_view renderer = reinterpret_cast<const char*>(glGetString(GL_RENDERER));
    require(renderer.starts_with("llvmpipe"), "OSMesa's renderer is not llvmpipe");
  }

 private:
  /// OSMesa's own buffer cannot be multisampled, so it is one unused pixel.
  std::array<GLubyte, 4> window_{};
  std::unique_ptr<std::remove_pointer_t<OSMesaContext>, decltype(&OSMesaDestroyContext)> context_{
      nullptr, OSMesaDestroyContext};
};

/// Makes a framebuffer and binds it. If `samples` is 0, it has no multisampling and no depth
/// buffer.
GLuint make_framebuffer(const ImageSettings& image, int samples) {
  GLuint framebuffer = 0;
  glGenFramebuffers(1, &framebuffer);
  glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
  const auto attach = [&](GLenum attachment, GLenum format) {
    GLuint storage = 0;
    glGenRenderbuffers(1, &storage);
    glBindRenderbuffer(GL_RENDERBUFFER, storage);
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, samples, format, image.width, image.height);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, storage);
  };
  attach(GL_COLOR_ATTACHMENT0, GL_RGBA8);
  if (samples > 0) attach(GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT24);
  GLint granted = -1;
  glGetIntegerv(GL_SAMPLES, &granted);
  require(glCheckFramebufferStatus(GL_FRAMEBUFFER) == GL_FRAMEBUFFER_COMPLETE && granted == samples,
          "llvmpipe refused the framebuffer");
  return framebuffer;
}

void use_shaders(const ImageSettings& image) {
  const GLuint program = glCreateProgram();
  const auto attach = [program](GLenum stage, const char* source) {
    const GLuint shader = glCreateShader(stage);
    glShaderSource(shader, 1, &source, nullptr);
    glCompileShader(shader);
    glAttachShader(program, shader);
  };
  attach(GL_VERTEX_SHADER, vertex_shader);
  attach(GL_FRAGMENT_SHADER, fragment_shader);
  glLinkProgram(program);
  GLint linked = GL_FALSE;
  glGetProgramiv(program, GL_LINK_STATUS, &linked);
  require(linked == GL_TRUE, "the shaders do not compile");
  glUseProgram(program);
  glUniform2f(glGetUniformLocation(program, "image_size"), to_float(image.width),
              to_float(image.height));
}

template <class Item>
void upload(GLenum target, const std::vector<Item>& items) {
  GLuint buffer = 0;
  glGenBuffers(1, &buffer);
  glBindBuffer(target, buffer);
  glBufferData(target, items.size() * sizeof(Item), items.data(), GL_STATIC_DRAW);
}

/// Makes a vertex array and binds it.
GLuint make_vertex_array(const std::vector<PeerVertex>& vertices) {
  GLuint array = 0;
  glGenVertexArrays(1, &array);
  glBindVertexArray(array);
  upload(GL_ARRAY_BUFFER, vertices);
  glVertexAttribPointer(0, 3, GL_FLOAT, GL_FALSE, sizeof(PeerVertex), nullptr);
  // NOLINTNEXTLINE(performance-no-int-to-ptr): GL takes an offset as a pointer.
  const auto* normal_offset = reinterpret_cast<const void*>(offsetof(PeerVertex, normal));
  glVertexAttribPointer(1, 3, GL_BYTE, GL_TRUE, sizeof(PeerVertex), normal_offset);
  glEnableVertexAttribArray(0);
  glEnableVertexAttribArray(1);
  return array;
}

void clear(const Color& background) {
  glClearColor(linear_to_srgb(background.r), linear_to_srgb(background.g),
               linear_to_srgb(background.b), 1);
  glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
  glFinish();
}

double timed_draw(const TreeMesh& mesh, const Color& background) {
  const GLuint lines = make_vertex_array(mesh.line_vertices);
  const GLuint tubes = make_vertex_array(mesh.tube_vertices);
  upload(GL_ELEMENT_ARRAY_BUFFER, mesh.tube_triangles);
  glEnable(GL_DEPTH_TEST);
  glEnable(GL_CULL_FACE);
  glFrontFace(GL_CW);  // The picture is upside down to GL.

  // Draws the first 1/divisor of the primitives.
  const auto draw_fraction = [&](std::size_t divisor) {
    glBindVertexArray(tubes);
    glDrawElements(GL_TRIANGLES, static_cast<GLsizei>(mesh.tube_triangles.size() / divisor),
                   GL_UNSIGNED_INT, nullptr);
    glBindVertexArray(lines);
    glDrawArrays(GL_LINES, 0, static_cast<GLsizei>(mesh.line_vertices.size() / divisor));
    glFinish();
  };
  // A small warm-up draw and the clears keep shader compilation and the framebuffer's page faults
  // out of the measured time.
  constexpr std::size_t warm_up_divisor = 100;
  clear(background);
  draw_fraction(warm_up_divisor);
  clear(background);
  const Stopwatch stopwatch;
  draw_fraction(1);
  return stopwatch.seconds();
}

Image resolve(GLuint multisampled, const ImageSettings& settings) {
  const int width = settings.width;
  const int height = settings.height;
  const GLuint resolved = make_framebuffer(settings, 0);
  glBindFramebuffer(GL_READ_FRAMEBUFFER, multisampled);
  glBlitFramebuffer(0, 0, width, height, 0, 0, width, height, GL_COLOR_BUFFER_BIT, GL_NEAREST);
  glBindFramebuffer(GL_READ_FRAMEBUFFER, resolved);
  Image image(width, height, SampleType::uint8, false);
  glPixelStorei(GL_PACK_ALIGNMENT, 1);
  glReadPixels(0, 0, width, height, GL_RGB, GL_UNSIGNED_BYTE, image.bytes().data());
  return image;
}

void draw(const Scene& scene, const std::string& file) {
  const GlContext context;
  const GLuint framebuffer = make_framebuffer(scene.image, samples_per_pixel);
  glViewport(0, 0, scene.image.width, scene.image.height);
  use_shaders(scene.image);
  const double seconds = timed_draw(mesh_of(scene), scene.image.background.value_or(Color(1)));
  const Image image = resolve(framebuffer, scene.image);
  require(glGetError() == GL_NO_ERROR, "OpenGL reported an error");
  write_image(file, image);
  fmt::print("{}\n", seconds);
}

}  // namespace
}  // namespace ramify

int main(int argc, char** argv) { return ramify::run_peer(argc, argv, ramify::draw); }
