// A snapshot and a font diff in one program, which links most of the library.
#include <filesystem>

#include <batten/batten.hpp>

int main() {
  batten::SnapshotRecipe recipe;
  recipe.characters = "Qg";
  std::filesystem::remove_all("golden");
  batten::record_snapshot("golden", recipe);
  const batten::Font font = batten::Font::built_in();
  return batten::check_snapshot("golden").equal() && batten::compare_fonts(font, font).equal() ? 0
                                                                                               : 1;
}
