#include "canvas/image/png_container.hpp"

namespace batten::canvas::png {

Bytes encode(const ConstImageView& image, std::size_t workers) {
  return encode_without_stb(image, workers);
}

}  // namespace batten::canvas::png
