#include "render/quality.hpp"

namespace ramify {

QualitySettings quality_settings(Quality quality) {
  switch (quality) {
    case Quality::draft:
      return {.samples = 2,
              .lod = {.tube_radius = 2.5F,
                      .relief_radius = 8,
                      .organ_mesh_length = 56,
                      .flatness = 0.7F,
                      .vector_length = 40,
                      .card_area = 20,
                      .splat_area = 8,
                      .proxy_spread = 6,
                      .sprout_length = 16},
              .baked_height = 240,
              .shadow_taps = 6,
              .shadow_texel_pixels = 4,
              .light_grid_cells = 80'000,
              .cloud_rows = 320,
              .mist_rays = 12'000};
    case Quality::best:
      return {.samples = 16,
              .lod = {.tube_radius = 1.2F,
                      .relief_radius = 3,
                      .organ_mesh_length = 16,
                      .flatness = 0.15F,
                      .vector_length = 8,
                      .card_area = 3,
                      .splat_area = 1.2F,
                      .proxy_spread = 1.4F,
                      .sprout_length = 6},
              .baked_height = 40,
              .shadow_taps = 40,
              .shadow_texel_pixels = 1.2F,
              .light_grid_cells = 1'500'000,
              .cloud_rows = 1920,
              .mist_rays = 250'000};
    default:
      return {.samples = 8,
              .lod = {.sprout_length = 10},
              .baked_height = 150,
              .shadow_taps = 12,
              .shadow_texel_pixels = 2,
              .light_grid_cells = 420'000,
              .cloud_rows = 960,
              .mist_rays = 50'000};
  }
}

}  // namespace ramify
