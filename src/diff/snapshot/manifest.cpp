#include "diff/snapshot/manifest.hpp"

#include <algorithm>

#include <nlohmann/json.hpp>

#include "batten/error.hpp"
#include "batten/version.hpp"
#include "formats/decoding.hpp"
#include "system/files.hpp"

namespace batten {
namespace {

namespace fs = std::filesystem;
using Json = nlohmann::ordered_json;
using Names = std::vector<std::string_view>;

constexpr const char* background_key = "background_image";

// Stored names are part of the format: never change one, and add only at the end of a list.
Names names_of(Direction /*kind*/) {
  return {"auto", "ltr", "rtl", "ttb", "btt"};
}
Names names_of(Align /*kind*/) {
  return {"start", "end", "left", "right", "center", "justify"};
}
Names names_of(Fit /*kind*/) {
  return {"faithful", "smooth"};
}
Names names_of(Hinting /*kind*/) {
  return {"none", "light", "full"};
}
Names names_of(Lcd /*kind*/) {
  return {"none", "rgb", "bgr"};
}
Names names_of(Blend /*kind*/) {
  return {"srgb", "linear"};
}

Names names_of(WordBreak /*kind*/) {
  return {"normal", "keep-all"};
}
Names names_of(Orientation /*kind*/) {
  return {"upright", "mixed"};
}
Names names_of(VerticalAlign /*kind*/) {
  return {"top", "middle", "bottom"};
}
Names names_of(Anchor::X /*kind*/) {
  return {"l", "m", "r"};
}
Names names_of(Anchor::Y /*kind*/) {
  return {"a", "t", "m", "s", "b", "d"};
}

template <typename Recipe, typename Visit>
void for_each_option(Recipe& recipe, Visit visit) {
  visit("face_index", recipe.font_options.face_index);
  visit("instance", recipe.font_options.instance);
  visit("variations", recipe.font_options.variations);
  auto& text = recipe.text;
  visit("strict", text.strict);
  visit("features", text.features);
  visit("direction", text.direction);
  visit("script", text.script);
  visit("language", text.language);
  visit("width", text.width);
  visit("fit_box", text.fit_box);
  visit("align", text.align);
  visit("line_height", text.line_height);
  visit("letter_spacing", text.letter_spacing);
  visit("tab_size", text.tab_size);
  visit("fit", text.fit);
  visit("hinting", text.hinting);
  visit("embolden", text.embolden);
  visit("slant", text.slant);
  visit("underline", text.underline);
  visit("snap", text.snap);
  visit("markup", text.markup);
  visit("dpi", text.dpi);
  visit("auto_optical_size", text.auto_optical_size);
  visit("max_lines", text.max_lines);
  visit("word_break", text.word_break);
  visit("balance", text.balance);
  visit("word_spacing", text.word_spacing);
  visit("strikethrough", text.strikethrough);
  visit("orientation", text.orientation);
  visit("valign", text.valign);
  visit("min_size", text.min_size);
  visit("max_size", text.max_size);
  auto& render = recipe.render;
  visit("foreground", render.foreground);
  visit("background", render.background);
  visit("stroke", render.stroke);
  visit("stroke_color", render.stroke_color);
  visit("palette", render.palette);
  visit("margin", render.margin);
  visit("canvas", render.canvas);
  visit("origin", render.origin);
  visit("transform", render.transform);
  visit("lcd", render.lcd);
  visit("blend", render.blend);
  visit("mono", render.mono);
  visit("anchor", render.anchor);
  visit("crop_to_ink", render.crop_to_ink);
  visit("shadow", render.shadow);
  visit("keep_strokes", render.keep_strokes);
}

// Small structs are stored as arrays of their members.
auto members_of(Point& p) {
  return std::tie(p.x, p.y);
}
auto members_of(PixelSize& s) {
  return std::tie(s.width, s.height);
}
auto members_of(Color& c) {
  return std::tie(c.red, c.green, c.blue, c.alpha);
}
auto members_of(Transform& t) {
  return std::tie(t.a, t.b, t.c, t.d, t.e, t.f);
}
auto members_of(Variation& v) {
  return std::tie(v.tag, v.value);
}

auto members_of(Anchor& a) {
  return std::tie(a.x, a.y);
}
auto members_of(Shadow& s) {
  return std::tie(s.offset, s.blur, s.color);
}

template <typename Value>
Json to_stored(Value value) {
  if constexpr (std::is_enum_v<Value>) {
    return names_of(value).at(static_cast<std::size_t>(value));
  } else if constexpr (requires { members_of(value); }) {
    return std::apply([](auto&... member) { return Json::array({to_stored(member)...}); },
                      members_of(value));
  } else if constexpr (requires { value.has_value(); }) {
    return value ? to_stored(*value) : Json();
  } else if constexpr (requires { value.emplace_back(); }) {
    Json items = Json::array();
    for (const auto& item : value) items.push_back(to_stored(item));
    return items;
  } else {
    return value;
  }
}

// False if the JSON is of another shape.
template <typename Value>
bool from_stored(const Json& json, Value& value) {
  if constexpr (std::is_enum_v<Value>) {
    const Names names = names_of(value);
    const auto found =
        std::find(names.begin(), names.end(), json.is_string() ? json.get<std::string>() : "");
    if (found != names.end()) value = static_cast<Value>(found - names.begin());
    return found != names.end();
  } else if constexpr (requires { members_of(value); }) {
    std::size_t i = 0;
    return json.is_array() && json.size() == std::tuple_size_v<decltype(members_of(value))> &&
           std::apply([&](auto&... member) { return (from_stored(json[i++], member) && ...); },
                      members_of(value));
  } else if constexpr (requires { value.has_value(); }) {
    return json.is_null() || from_stored(json, value.emplace());
  } else if constexpr (requires { value.emplace_back(); }) {
    value.clear();
    return json.is_array() && std::all_of(json.begin(), json.end(), [&](const Json& item) {
             return from_stored(item, value.emplace_back());
           });
  } else {
    const bool fits = std::is_same_v<Value, std::string> ? json.is_string()
                      : std::is_same_v<Value, bool>      ? json.is_boolean()
                      : std::is_same_v<Value, double>    ? json.is_number()
                                                         : json.is_number_integer();
    if (fits) value = json.get<Value>();
    return fits && Json(value) == json;
  }
}

fs::path repository_of(fs::path path) {
  std::error_code ignored;
  while (path.has_relative_path() && !fs::exists(path / ".git", ignored)) path = path.parent_path();
  return path.has_relative_path() ? path : fs::path();
}

// A file outside the folder's repository may not move with it, so its full path is kept too.
Json stored_path(const fs::path& file, const fs::path& folder) {
  const fs::path full = fs::weakly_canonical(fs::absolute(file).parent_path()) / file.filename();
  const fs::path home = fs::weakly_canonical(fs::absolute(folder));
  Json stored{{"path", full.lexically_relative(home).generic_string()}};
  if (repository_of(home).empty() || repository_of(home) != repository_of(full))
    stored["full_path"] = full.string();
  return stored;
}

bool is_plain_png_name(const std::string& name) {
  return name.ends_with(".png") && !name.starts_with('.') &&
         name.find_first_of(std::string_view("/\\\0", 3)) == std::string::npos;
}

class ManifestReader {
 public:
  ManifestReader(std::string_view bytes, const fs::path& folder)
      : folder_(folder), name_((folder / manifest_name).string()) {
    const std::string text =
        decode_with_remedy(bytes, {.name = name_}, "restore it from version control");
    try {
      // The limit on depth keeps the parser's tree from growing deeper than the stack.
      json_ = Json::parse(text, [this](int depth, Json::parse_event_t, Json&) {
        return depth < 16 || fail("it is nested too deeply");
      });
    } catch (const Json::exception& error) {
      fail(text.find("\n<<<<<<<") != std::string::npos
               ? "it holds a merge conflict"
               : std::string("it is not JSON: ") + error.what());
    }
    if (!json_.is_object() || !json_.contains("batten_snapshot_format"))
      fail("it is not the manifest of a Batten snapshot");
  }

  Manifest read() {
    int format = 0;
    field(json_, "batten_snapshot_format", format);
    if (format != snapshot_format) {
      fail("it is in snapshot format " + std::to_string(format) + ", and Batten " + version() +
           " reads format " + std::to_string(snapshot_format) +
           (format > snapshot_format ? "; use a newer release" : ""));
    }
    Manifest manifest;
    SnapshotRecipe& recipe = manifest.recipe;
    field(json_, "rasterizer_revision", manifest.revision);
    field(json_, "sizes", recipe.sizes);
    field(json_, "characters", recipe.characters);
    field(json_, "lines", recipe.lines);
    read_fonts(recipe);
    read_options(recipe);
    if (json_.contains("text_file")) read_text_file(json_["text_file"], manifest);
    std::vector<std::string> images;
    field(json_, "images", images);
    for (const std::string& image : images) {
      if (!is_plain_png_name(image))
        fail("the image '" + image + "' is not a PNG in the snapshot's own folder");
    }
    manifest.images.insert(images.begin(), images.end());
    return manifest;
  }

 private:
  bool fail(const std::string& cause) const { throw Error(ErrorCode::invalid_data, name_, cause); }

  template <typename Value>
  void field(const Json& object, const std::string& key, Value& value) const {
    if (!object.contains(key) || !from_stored(object[key], value))
      fail("its field '" + key + "' is missing or malformed");
  }

  void read_fonts(SnapshotRecipe& recipe) {
    if (!json_["fonts"].is_array()) fail("its field 'fonts' is missing or malformed");
    for (const Json& font : json_["fonts"]) recipe.fonts.push_back(find_file(font));
  }

  // If it is in neither place, the one that moves with the folder.
  [[nodiscard]] fs::path find_file(const Json& stored) const {
    std::string path;
    field(stored, "path", path);
    std::error_code ignored;
    if (fs::exists(folder_ / utf8_path(path), ignored) || !stored.contains("full_path"))
      return folder_ / utf8_path(path);
    std::string full;
    field(stored, "full_path", full);
    return folder_ / utf8_path(fs::exists(folder_ / utf8_path(full), ignored) ? full : path);
  }

  void read_text_file(const Json& stored, Manifest& manifest) const {
    manifest.text_file = find_file(stored);
    if (stored.contains("encoding")) field(stored, "encoding", manifest.text_encoding);
  }

  void read_options(SnapshotRecipe& recipe) {
    Json& options = json_["options"];
    if (!options.is_object()) fail("its field 'options' is missing or malformed");
    if (options.contains(background_key))
      recipe.background_file = find_file(options[background_key]);
    options.erase(background_key);
    for_each_option(recipe, [&](const char* key, auto& value) {
      if (options.contains(key)) field(options, key, value);
      options.erase(key);
    });
    if (!options.empty())
      fail("it uses the option '" + options.begin().key() +
           "', which this release lacks; use a newer one");
  }

  fs::path folder_;
  std::string name_;
  Json json_;
};

}  // namespace

std::string write_manifest(const Manifest& manifest, const fs::path& folder) {
  const SnapshotRecipe& recipe = manifest.recipe;
  Json fonts = Json::array();
  for (const fs::path& font : recipe.fonts) fonts.push_back(stored_path(font, folder));

  // Only options that are not at their defaults, which never change.
  const SnapshotRecipe plain;
  Json defaults;
  Json options = Json::object();
  for_each_option(plain,
                  [&](const char* key, const auto& value) { defaults[key] = to_stored(value); });
  for_each_option(recipe, [&](const char* key, const auto& value) {
    if (to_stored(value) != defaults[key]) options[key] = to_stored(value);
  });
  if (!recipe.background_file.empty())
    options[background_key] = stored_path(recipe.background_file, folder);

  Json json{{"batten_snapshot_format", snapshot_format},
            {"rasterizer_revision", manifest.revision},
            {"fonts", fonts},
            {"options", options},
            {"sizes", recipe.sizes},
            {"characters", recipe.characters},
            {"lines", recipe.lines},
            {"images", manifest.images}};
  // Not among the options, where a release that lacks it would refuse the snapshot.
  if (!manifest.text_file.empty()) {
    json["text_file"] = stored_path(manifest.text_file, folder);
    if (!manifest.text_encoding.empty()) json["text_file"]["encoding"] = manifest.text_encoding;
  }
  try {
    return json.dump(1) + "\n";
  } catch (const Json::type_error&) {
    throw Error(ErrorCode::invalid_text, folder.string(),
                "a font's path or an option is not UTF-8, which the manifest needs");
  }
}

Manifest read_manifest(std::string_view bytes, const fs::path& folder) {
  return ManifestReader(bytes, folder).read();
}

}  // namespace batten
