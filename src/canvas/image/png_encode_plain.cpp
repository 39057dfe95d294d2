#include "canvas/image/png_container.hpp"

namespace batten::png {

Bytes encode(const ConstImageView& image, std::size_t workers) {
  return encode_without_stb(image, workers);
}

}  // namespace batten::png
