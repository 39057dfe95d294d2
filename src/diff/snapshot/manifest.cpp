#include "diff/snapshot/manifest.hpp"

#include <algorithm>

#include <nlohmann/json.hpp>

#include "base/ascii.hpp"
#include "batten/error.hpp"
#include "batten/version.hpp"
#include "formats/decoding.hpp"
#include "system/files.hpp"
#include "text/drawing/render.hpp"
#include "text/options/option_table.hpp"

namespace batten::diff {
namespace {

namespace fs = std::filesystem;
using Json = nlohmann::ordered_json;
using Names = std::vector<std::string_view>;

constexpr const char* background_key = "background_image";

// The names of an enumeration's values: its option's, unless it is a part of an anchor.
template <typename Enum>
Names names_of(std::string_view choices) {
  if (std::is_same_v<Enum, Anchor::X>) choices = "l m r";
  if (std::is_same_v<Enum, Anchor::Y>) choices = "a t m s b d";
  return split(choices, " ");
}

// Calls `visit(key, field, choices)` for all that is stored under "options", in the stored order.
template <typename Recipe, typename Visit>
void for_each_option(Recipe& recipe, Visit visit) {
  visit("face_index", recipe.font_options.face_index, "");
  visit("instance", recipe.font_options.instance, "");
  visit("variations", recipe.font_options.variations, "");
  const auto visit_table = [&](auto table, auto& options) {
    for (const auto& option : table) {
      if (!option.has(text::unrecorded))
        option.visit(options, [&](auto& field) { visit(option.name, field, option.choices); });
    }
  };
  visit_table(text::text_option_table(), recipe.text);
  visit_table(text::render_option_table(), recipe.render);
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
Json to_stored(Value value, std::string_view choices = "") {
  if constexpr (std::is_enum_v<Value>) {
    return names_of<Value>(choices).at(static_cast<std::size_t>(value));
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
bool from_stored(const Json& json, Value& value, std::string_view choices = "") {
  if constexpr (std::is_enum_v<Value>) {
    const Names names = names_of<Value>(choices);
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
        formats::decode_with_remedy(bytes, {.name = name_}, "restore it from version control");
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
  void field(const Json& object, const std::string& key, Value& value,
             std::string_view choices = "") const {
    if (!object.contains(key) || !from_stored(object[key], value, choices))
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
    if (fs::exists(folder_ / system::utf8_path(path), ignored) || !stored.contains("full_path"))
      return folder_ / system::utf8_path(path);
    std::string full;
    field(stored, "full_path", full);
    return folder_ /
           system::utf8_path(fs::exists(folder_ / system::utf8_path(full), ignored) ? full : path);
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
    for_each_option(recipe, [&](const char* key, auto& value, const char* choices) {
      if (options.contains(key)) field(options, key, value, choices);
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

  // Only options that are not at their defaults, which never change. What follows from the drawing
  // anyway, such as room for a stroke, is left out too, since older releases would refuse it.
  SnapshotRecipe plain;
  plain.text = text::allowing_for(recipe.render, {});
  SnapshotRecipe used{.font_options = recipe.font_options, .render = recipe.render};
  used.text = text::allowing_for(recipe.render, recipe.text);
  Json defaults;
  Json options = Json::object();
  for_each_option(plain, [&](const char* key, const auto& value, const char* choices) {
    defaults[key] = to_stored(value, choices);
  });
  for_each_option(used, [&](const char* key, const auto& value, const char* choices) {
    if (const Json stored = to_stored(value, choices); stored != defaults[key])
      options[key] = stored;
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

}  // namespace batten::diff
