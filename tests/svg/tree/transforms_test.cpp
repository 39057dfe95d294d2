#include "svg/drawings.hpp"

namespace batten::test {
namespace {

TEST(SvgTransforms, TheRootTurnsAboutTheMiddleOfItsBoxOnThePage) {
  const std::string body =
      "<rect width='200' height='200' fill='red'/>"
      "<rect x='40' y='40' width='120' height='120' fill='lime'/>";
  for (const std::string attributes :
       {"style='transform:scale(2);transform-origin:50% 50%'", "transform='scale(2)'",
        "style='scale:2;transform-origin:10px 10px;transform-box:fill-box'",
        "style='transform:translate(-50%,-50%) scale(2);transform-origin:0 0'"})
    EXPECT_TRUE(draws_only(small_svg(body, "viewBox='0 0 200 200' " + attributes)));
}

}  // namespace
}  // namespace batten::test
