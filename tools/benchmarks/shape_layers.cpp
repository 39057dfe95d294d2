// Images, clips and layers on a card of 1200 x 630 pixels, beside cairo.

#include <algorithm>
#include <cstdio>
#include <cstring>
#include <numbers>
#include <random>

#include <cairo.h>

#include "batten/canvas.hpp"
#include "race.hpp"
#include "shape_contender.hpp"

namespace bench {
namespace {

using batten::Image;
using batten::PathBuilder;
using batten::PixelFormat;
using Surface = std::unique_ptr<cairo_surface_t, void (*)(cairo_surface_t*)>;

Surface surface_on(Image& image) {
  return {cairo_image_surface_create_for_data(image.row(0), CAIRO_FORMAT_ARGB32, image.width(),
                                              image.height(), static_cast<int>(image.stride())),
          cairo_surface_destroy};
}

Image opaque_noise(PixelFormat format) {
  Image image(1200, 630, format);
  std::mt19937 random(2);
  for (std::ptrdiff_t i = 0; i < image.stride() * image.height(); ++i)
    image.row(0)[i] =
        format != PixelFormat::rgb && i % 4 == 3 ? 255 : static_cast<std::uint8_t>(random());
  return image;
}

void compare_jobs(const char* name, const char* peer_name, int repeats,
                  const std::function<void()>& own, const std::function<void()>& peer) {
  const auto microseconds = [&](const std::function<void()>& job) {
    return least_seconds(1,
                         [&] {
                           for (int i = 0; i < repeats; ++i) job();
                         }) *
           1e6 / repeats;
  };
  double own_time = 1e9;
  double peer_time = 1e9;
  for (int round = 0; round < 30; ++round) {
    own_time = std::min(own_time, microseconds(own));
    peer_time = std::min(peer_time, microseconds(peer));
  }
  std::printf("| %s | %.2f | %s | %.2f | %.2f |\n", name, own_time, peer_name, peer_time,
              peer_time / own_time);
}

void run_images(batten::Canvas& canvas, Image& target, cairo_t* cairo) {
  Image photo = opaque_noise(PixelFormat::bgra_premultiplied);
  const auto copy = [&] {
    std::memcpy(target.row(0), photo.row(0), photo.stride() * photo.height());
  };
  compare_jobs(
      "An opaque image", "memcpy", 1, [&] { canvas.draw_image(photo); }, copy);
  for (const auto& [name, format] : {std::pair{"The same from RGBA", PixelFormat::rgba},
                                     {"The same from RGB", PixelFormat::rgb}}) {
    const Image other = opaque_noise(format);
    compare_jobs(
        name, "memcpy", 1, [&] { canvas.draw_image(other); }, copy);
  }
  const Surface source = surface_on(photo);
  for (const auto& [name, t] : {std::pair{"The image at half opacity", batten::Transform{}},
                                {"Enlarged 1.5 times", batten::Transform::scale(1.5, 1.5)},
                                {"Shrunk to 0.4", batten::Transform::scale(0.4, 0.4)},
                                {"Turned by 10°", batten::Transform::rotate(10)}}) {
    const double opacity = t == batten::Transform{} ? 0.5 : 1;
    const cairo_matrix_t matrix{t.a, t.b, t.c, t.d, t.e, t.f};
    canvas.save();
    canvas.transform(t);
    cairo_set_matrix(cairo, &matrix);
    cairo_set_source_surface(cairo, source.get(), 0, 0);
    compare_jobs(
        name, "cairo", 1, [&] { canvas.draw_image(photo, opacity); },
        [&] { cairo_paint_with_alpha(cairo, opacity); });
    canvas.restore();
    cairo_identity_matrix(cairo);
  }
}

void run_clips_and_layers(batten::Canvas& canvas, cairo_t* cairo) {
  const batten::Path frame = PathBuilder().add_rect({20, 20, 1180, 610}).build();
  const batten::Path disc = PathBuilder().add_ellipse({300, 300}, {128, 128}).build();
  const batten::Paint paint{batten::Color{200, 40, 40, 160}};
  const auto cairo_disc = [&] { cairo_arc(cairo, 300, 300, 128, 0, 2 * std::numbers::pi); };
  cairo_set_source_rgba(cairo, 200 / 255.0, 40 / 255.0, 40 / 255.0, 160 / 255.0);
  compare_jobs(
      "Save, clip to whole pixels, restore", "cairo", 100,
      [&] {
        canvas.save();
        canvas.clip(frame);
        canvas.restore();
      },
      [&] {
        cairo_save(cairo);
        cairo_rectangle(cairo, 20, 20, 1160, 590);
        cairo_clip(cairo);
        cairo_restore(cairo);
      });
  compare_jobs(
      "Paint within a circle of 256 px", "cairo", 5,
      [&] {
        canvas.save();
        canvas.clip(disc);
        canvas.paint(paint);
        canvas.restore();
      },
      [&] {
        cairo_save(cairo);
        cairo_disc();
        cairo_clip(cairo);
        cairo_paint(cairo);
        cairo_restore(cairo);
      });
  compare_jobs(
      "Fade that circle as a layer", "cairo", 5,
      [&] {
        canvas.save_layer(0.5);
        canvas.fill(disc, paint);
        canvas.restore();
      },
      [&] {
        cairo_save(cairo);
        cairo_push_group(cairo);
        cairo_disc();
        cairo_fill(cairo);
        cairo_pop_group_to_source(cairo);
        cairo_paint_with_alpha(cairo, 0.5);
        cairo_restore(cairo);
      });
}

}  // namespace

void run_images_clips_and_layers() {
  Image target = opaque_noise(PixelFormat::bgra_premultiplied);
  batten::Canvas canvas(target.view());
  const Surface surface = surface_on(target);
  const std::unique_ptr<cairo_t, void (*)(cairo_t*)> cairo(cairo_create(surface.get()),
                                                           cairo_destroy);
  std::printf(
      "| On 1200×630 pixels | Batten, µs | Peer | Its µs | Speed over it |\n| --- | --: | --- | "
      "--: | --: |\n");
  run_images(canvas, target, cairo.get());
  run_clips_and_layers(canvas, cairo.get());
  std::printf("\n");
}

}  // namespace bench
