#include "batten/limits.hpp"
#include "canvas/image/deflate.hpp"
#include "svg/drawings.hpp"
#include "system/files.hpp"

namespace batten::test {
namespace {

// One member, as RFC 1952 lays it out.
std::string gzipped(const std::string& text) {
  const std::vector<std::uint8_t> blocks = canvas::deflate_part(system::bytes_of(text), true);
  std::string file("\x1F\x8B\x08\0\0\0\0\0\0\xFF", 10);
  file.append(blocks.begin(), blocks.end());
  for (const std::uint32_t word :
       {canvas::png_crc(system::bytes_of(text)), static_cast<std::uint32_t>(text.size())}) {
    for (int shift = 0; shift < 32; shift += 8) file += static_cast<char>(word >> shift);
  }
  return file;
}

TEST(SvgXml, EntitiesAreExpandedAsXmlDefinesThem) {
  const std::string square = full_square("fill='&c;'");
  for (const auto& [subset, body] :
       {std::pair<std::string, std::string>{"<!ENTITY c 'lime'>", square},
        {"<!ENTITY s \"font-family:'A';fill:lime\">", full_square("style='&s;'")},
        {"<!-- <!ENTITY c 'red'> ]> --><!ENTITY c 'lime'><!ENTITY c 'red'>", square},
        {"<!ENTITY x ']>'><!ENTITY c '&later;'><!ENTITY later 'l&#105;me'>", square},
        {"<!ENTITY % c \"<!ENTITY c 'lime'>\">%c;", square},
        {"<!ENTITY c 'lime'><!ENTITY r \"&#60;" + square.substr(1) + "\">", "&r;"},
        {"<!ENTITY c 'red'>",
         "<style><![CDATA[rect{fill:&c;}]]></style>" + full_square("fill='lime'")},
        {"<!ATTLIST rect id ID #IMPLIED fill (lime|red) 'lime' width CDATA '1'>", full_square("")}})
    EXPECT_TRUE(draws_only("<!DOCTYPE svg [" + subset + "] >" + small_svg(body)));
}

TEST(SvgXml, EntitiesThatCannotBeHadAreNamed) {
  EXPECT_THAT(
      Svg::from_text("<!DOCTYPE svg [<!ENTITY e SYSTEM 'e.xml'>]>" + small_svg("&e;")).warnings(),
      ElementsAre(HasSubstr("another file")));
  EXPECT_THAT(Svg::from_text(small_svg(full_square("fill='&c;'"))).warnings(),
              ElementsAre(HasSubstr("entity")));
  error_from(ErrorCode::limit_exceeded,
             [] { Svg::from_text("<!DOCTYPE svg [<!ENTITY a '&a;'>]>" + small_svg("&a;")); });
  std::string subset = "<!ENTITY e0 ''>";
  for (int i = 1; i < 30; ++i) {
    const std::string last = "&e" + std::to_string(i - 1) + ";";
    subset.append("<!ENTITY e").append(std::to_string(i)).append(" '" + last).append(last + "'>");
  }
  error_from(ErrorCode::limit_exceeded,
             [&] { Svg::from_text("<!DOCTYPE svg [" + subset + "]>" + small_svg("&e29;")); });
  EXPECT_THAT(error_from(ErrorCode::invalid_data,
                         [] { Svg::from_text("<!DOCTYPE svg [\n<!ENTITY a 'b'>\n]><svg></g>"); }),
              HasSubstr("line 3"));
}

TEST(SvgXml, NamesMeanWhatTheirNamespacesSay) {
  const std::string good = full_square("fill='lime'");
  const std::string defs = "<defs>" + full_square("id='good' fill='lime'") +
                           full_square("id='bad' fill='red'") + "</defs>";
  for (const std::string& body :
       {std::string(
            "<s:rect xmlns:s='http://www.w3.org/2000/svg' width='20' height='20' fill='lime'/>"),
        good + full_square("xmlns='urn:other'"), good + full_square("xmlns=''"),
        good + "<svg:rect xmlns:svg='urn:other' width='20' height='20'/>",
        "<g xmlns='urn:other'/>" + good,
        defs + "<use xmlns:o='urn:other' o:href='#bad' xmlns:l='http://www.w3.org/1999/xlink' "
               "l:href='#g%6Fod'/>"})
    EXPECT_TRUE(draws_only(small_svg(body)));
}

TEST(SvgXml, GzipIsUnpackedUpToTheLimit) {
  const std::string text = small_svg(full_square("fill='lime'"));
  const std::string file = gzipped(text);
  EXPECT_TRUE(draws_only(file));
  EXPECT_TRUE(draws_only(gzipped(text.substr(0, 30)) + gzipped(text.substr(30))));
  EXPECT_THAT(
      error_from(ErrorCode::invalid_data, [&] { Svg::from_text(file.substr(0, file.size() - 1)); }),
      HasSubstr("gzip"));
  EXPECT_THAT(
      error_from(ErrorCode::limit_exceeded,
                 [&] { Svg::from_text(file + gzipped(std::string(limits::svg_bytes, ' '))); }),
      HasSubstr("64 MiB"));
}

TEST(SvgXml, AnUndeclaredEntityInTextIsHtmlsCharacterOrAnError) {
  const auto drawn = [](const std::string& text) {
    return render_svg(Svg::from_text(small_svg("<text y='15' font-size='9'>" + text + "</text>")));
  };
  EXPECT_TRUE(drawn("1&nbsp;&yuml;") == drawn("1&#160;&#255;"));
  EXPECT_TRUE(drawn("&Omega;&pi;&mdash;") == drawn("&#937;&#960;&#8212;"));
  error_from(ErrorCode::invalid_data, [&] { drawn("<tspan>&unheard;</tspan>"); });
  EXPECT_TRUE(draws_only(small_svg("<text/><desc>&unheard;</desc><text></text><title>&a;</title>" +
                                   full_square("fill='lime'"))));
}

}  // namespace
}  // namespace batten::test
