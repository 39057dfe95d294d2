#pragma once

#include <string>

namespace batten::font {

class FreeTypeFace;

/// In UTF-8; each is empty if the font has none.
struct FaceNames {
  std::string family;
  std::string style;
};

FaceNames read_face_names(const FreeTypeFace& face);

}  // namespace batten::font
