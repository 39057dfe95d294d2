// In a file of its own, so that a program that never asks for this font does not link it.

#include "capi/handles.hpp"

batten_status batten_font_open_built_in(batten_font** font) {
  return batten::capi::create(font, batten::Font::built_in);
}
