#include "diff/witness/lookup_uses.hpp"

#include <array>
#include <set>

#include <hb-ot.h>

namespace batten::diff {
namespace {

bool is_among(std::uint32_t tag, std::string_view tags) {
  for (std::size_t at = 0; at < tags.size(); at += 5) {
    if (table_tag(tags.substr(at, 4)) == tag) return true;
  }
  return false;
}

// The newest first.
std::vector<hb_tag_t> tags_of_script(hb_script_t script) {
  std::array<hb_tag_t, HB_OT_MAX_TAGS_PER_SCRIPT> tags{};
  unsigned count = tags.size();
  hb_ot_tags_from_script_and_language(script, HB_LANGUAGE_INVALID, &count, tags.data(), nullptr,
                                      nullptr);
  return {tags.begin(), tags.begin() + count};
}

std::string in_hexadecimal(std::uint32_t tag) {
  std::string digits;
  for (int shift = 28; shift >= 0; shift -= 4) digits += "0123456789abcdef"[tag >> shift & 15];
  return digits;
}

// As a shaper falls back.
const std::vector<std::uint32_t>* features_for(const font::FeatureLists& lists,
                                               const WritingSystem& system) {
  std::vector<hb_tag_t> scripts{system.script_tag};
  if (!system.is_superseded && system.script != HB_SCRIPT_COMMON) {
    const std::vector<hb_tag_t> others = tags_of_script(system.script);
    scripts.insert(scripts.end(), others.begin(), others.end());
  }
  scripts.insert(scripts.end(), {font::default_script, font::default_language, table_tag("latn")});
  for (const hb_tag_t script : scripts) {
    for (const hb_tag_t language : {system.language_tag, font::default_language}) {
      if (const auto found = lists.systems.find({script, language}); found != lists.systems.end())
        return &found->second;
    }
  }
  return nullptr;
}

}  // namespace

// BCP 47's private subtags name what has no tag of its own.
std::string WritingSystem::language() const {
  std::string name;
  if (language_tag != font::default_language) {
    const hb_language_t language = hb_ot_tag_to_language(language_tag);
    hb_tag_t back = 0;
    unsigned count = 1;
    hb_ot_tags_from_script_and_language(script, language, nullptr, nullptr, &count, &back);
    name = count == 1 && back == language_tag ? hb_language_to_string(language)
                                              : "x-hbot-" + in_hexadecimal(language_tag);
  }
  if (!is_superseded) return name;
  return name +
         (name.find("x-hbot") != std::string::npos ? ""
          : name.empty()                           ? "x"
                                                   : "-x") +
         "-hbsc-" + in_hexadecimal(script_tag);
}

std::vector<WritingSystem> writing_systems_of(const font::LayoutRules& a,
                                              const font::LayoutRules& b) {
  std::set<std::pair<std::uint32_t, std::uint32_t>> listed{
      {font::default_script, font::default_language}};
  for (const font::LayoutRules* rules : {&a, &b}) {
    for (const font::FeatureLists& lists : rules->lists) {
      for (const auto& [tags, features] : lists.systems) listed.insert(tags);
    }
  }
  std::vector<WritingSystem> systems;
  for (const auto& [script, language] : listed) {
    // A tag that does not start in ASCII would be outside the type of scripts.
    WritingSystem system{script, language,
                         script >> 31 == 0 ? hb_ot_tag_to_script(script) : HB_SCRIPT_INVALID};
    if (script == font::default_script || system.script == HB_SCRIPT_INVALID)
      system.script = HB_SCRIPT_COMMON;
    const std::vector<hb_tag_t> tags = tags_of_script(system.script);
    const auto own = std::find(tags.begin(), tags.end(), script);
    system.is_superseded = own != tags.end() && std::any_of(tags.begin(), own, [&](hb_tag_t newer) {
                             return listed.contains({newer, font::default_language});
                           });
    systems.push_back(system);
  }
  std::stable_partition(systems.begin(), systems.end(), [](const WritingSystem& system) {
    return system.language_tag == font::default_language;
  });
  return systems;
}

LookupUses uses_at(const font::LayoutRules& rules, std::span<const WritingSystem> systems,
                   std::span<const int> position, std::size_t location, font::WorkLimit& work) {
  LookupUses uses(rules.lookups.size());
  for (const std::size_t table : {0, 1}) {
    const font::FeatureLists& lists = rules.lists[table];
    const std::size_t variation = lists.variation_at(position);
    for (std::uint32_t system = 0; system < std::min(systems.size(), most_systems); ++system) {
      const std::vector<std::uint32_t>* features = features_for(lists, systems[system]);
      for (std::size_t i = 0; features != nullptr && i < features->size(); ++i) {
        const std::uint32_t feature = (*features)[i];
        work.spend(1 + 4 * lists.lookups_of(feature, variation).size());
        for (const std::uint32_t lookup : lists.lookups_of(feature, variation))
          uses[table * rules.first_positioning + lookup].push_back(
              {system, lists.features[feature].tag, location});
      }
    }
  }
  for (std::vector<Use>& of_one : uses) {
    std::sort(of_one.begin(), of_one.end());
    of_one.erase(std::unique(of_one.begin(), of_one.end()), of_one.end());
  }
  return uses;
}

std::uint8_t form_given_by(std::uint32_t feature) {
  if (feature == table_tag("isol")) return isolated;
  if (feature == table_tag("init")) return initial;
  if (is_among(feature, "medi med2")) return medial;
  return is_among(feature, "fina fin2 fin3") ? final_form : 0;
}

bool is_automatic(std::uint32_t feature, hb_script_t script) {
  if (is_among(feature,
               "kern mark mkmk ccmp locl liga calt rlig clig rclt rvrn curs dist abvm blwm ltra "
               "ltrm rtla reqd"))
    return true;
  const bool is_simple = script == HB_SCRIPT_LATIN || script == HB_SCRIPT_GREEK ||
                         script == HB_SCRIPT_CYRILLIC || script == HB_SCRIPT_HEBREW ||
                         script == HB_SCRIPT_HAN || script == HB_SCRIPT_COMMON;
  return !is_simple && (form_given_by(feature) != 0 ||
                        is_among(feature,
                                 "nukt akhn rphf rkrf pref blwf abvf half pstf vatu cjct cfar pres "
                                 "abvs blws psts haln mset stch ljmo vjmo tjmo"));
}

bool is_vertical_feature(std::uint32_t feature) {
  return is_among(feature, "vert vrt2 vrtr vkrn vpal vhal valt vkna vchw");
}

}  // namespace batten::diff
