#include "raster/overlap/winding_proof.hpp"

#include "support/fixtures.hpp"

namespace batten::test {
namespace {

// Each is a square's left, top and side; a negative side winds the other way.
raster::Winding winding_of_squares(std::initializer_list<std::array<double, 3>> squares) {
  PathBuilder builder;
  for (const auto& [x, y, side] : squares) {
    const double s = std::abs(side);
    builder.move_to({x, y})
        .line_to(side > 0 ? Point{x + s, y} : Point{x, y + s})
        .line_to({x + s, y + s});
    builder.line_to(side > 0 ? Point{x, y + s} : Point{x + s, y});
  }
  return raster::WindingProver().prove(builder.build());
}

TEST(WindingProof, AcceptsContoursThatAlternate) {
  EXPECT_EQ(winding_of_squares({{0, 0, 90}, {10, 10, -70}, {20, 20, 50}}),
            raster::Winding::positive);
  EXPECT_EQ(winding_of_squares({{0, 0, -90}, {100, 0, -90}}), raster::Winding::negative);
}

TEST(WindingProof, RefusesCrossingTouchingAndWronglyWoundContours) {
  EXPECT_EQ(winding_of_squares({{0, 0, 90}, {50, 50, 90}}), raster::Winding::unknown);
  EXPECT_EQ(winding_of_squares({{0, 0, 90}, {90, 90, 90}}), raster::Winding::unknown);
  EXPECT_EQ(winding_of_squares({{0, 0, 90}, {10, 10, 70}}), raster::Winding::unknown);
  EXPECT_EQ(winding_of_squares({{0, 0, 90}, {100, 0, -90}}), raster::Winding::unknown);
}

TEST(WindingProof, ProvesTheGlyphsOfAStaticFontAndNotThoseThatOverlap) {
  const Font plain = font_named(garamond);
  const Font variable = font_named(inter);
  raster::WindingProver prover;
  for (char32_t c = '!'; c <= '~'; ++c)
    EXPECT_EQ(prover.prove(plain.outline(*plain.glyph_for(c))), raster::Winding::positive);
  for (const char32_t c : {U't', U'4', U'f', U'+'})
    EXPECT_EQ(prover.prove(variable.outline(*variable.glyph_for(c))), raster::Winding::unknown);
}

}  // namespace
}  // namespace batten::test
