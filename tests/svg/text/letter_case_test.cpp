// The expected texts follow Unicode's SpecialCasing.txt and CSS Text 3.

#include "support/concat.hpp"
#include "svg/text/labels.hpp"

namespace batten::test {
namespace {

TEST(SvgLetterCase, FollowsTheLanguageAndTheContext) {
  for (const auto& [transform, language, text, expected] :
       std::initializer_list<std::array<std::string, 4>>{
           {"capitalize", "en", "(hello) \"a\" don't 1st", "(Hello) \"A\" Don't 1st"},
           {"capitalize", "en", "he<tspan>llo</tspan> ǆ mcDo", "He<tspan>llo</tspan> ǅ McDo"},
           {"capitalize", "nl", "ijs", "IJs"},
           {"capitalize", "tr", "iki", "İki"},
           {"uppercase", "tr-TR", "iı", "İI"},
           {"uppercase", "en", "iß<tspan x='90'>ﬁ</tspan>", "ISS<tspan x='90'>FI</tspan>"},
           {"uppercase", "el", "άλφα", "ΑΛΦΑ"},
           {"lowercase", "tr", "Iİ I&#x307;a", "ıi ia"},
           {"lowercase", "el", "ΣΟΣ<tspan>Ο</tspan>Σ", "σοσ<tspan>ο</tspan>ς"}}) {
    const auto in_language = [&tag = language](const std::string& inner) {
      return concat("<tspan xml:lang='", tag, "'>", inner, "</tspan>");
    };
    EXPECT_TRUE((Label{"text-transform:" + transform, in_language(text)}.drawn()) ==
                (Label{"", in_language(expected)}.drawn()))
        << text;
  }
}

TEST(SvgLetterCase, WidthsAreAWarning) {
  EXPECT_THAT(Label{"text-transform:uppercase full-width"}.read({}).warnings(),
              ElementsAre(HasSubstr("full-width")));
}

}  // namespace
}  // namespace batten::test
