// A host with its own stb, whose symbols and settings must not meet Batten's.
#define STB_IMAGE_WRITE_IMPLEMENTATION
#define STB_RECT_PACK_IMPLEMENTATION
#include <batten/batten.hpp>
#include <stb/stb_image_write.h>
#include <stb/stb_rect_pack.h>

int main() {
  stbi_flip_vertically_on_write(1);
  const batten::Image image = batten::make_atlas(batten::Font::built_in(), {.size = 12}).image;
  if (!(batten::decode_png(batten::encode_png(image)) == image) ||
      stbi_write_force_png_filter != -1)
    return 1;
  try {
    batten::Font("no such file");
  } catch (const batten::Error& error) {
    return error.code() == batten::ErrorCode::io ? 0 : 1;
  }
  return 1;
}
