#include "font/opentype/cff.hpp"

#include <algorithm>
#include <map>
#include <utility>

namespace batten::font {
namespace {

// Two-byte operators have this added to their second byte.
constexpr unsigned escaped = 0x100;

enum DictKey : unsigned {
  char_strings = 17,
  private_dict = 18,
  local_subroutines = 19,
  default_width = 20,
  nominal_width = 21,
  variation_store = 24,
  font_dicts = escaped + 36,
  font_dict_select = escaped + 37,
};

class CffIndex {
 public:
  CffIndex() = default;
  explicit CffIndex(const TableReader& start) : start_(start), width_(std::min(start.u8(2), 4U)) {}

  [[nodiscard]] std::size_t count() const { return width_ > 0 ? start_.u16(0) : 0; }
  [[nodiscard]] TableReader operator[](std::size_t i) const {
    if (i >= count() || offset(i + 1) < offset(i)) return {};
    return start_.from(offset(i)).first(offset(i + 1) - offset(i));
  }
  [[nodiscard]] TableReader after() const { return start_.from(count() > 0 ? offset(count()) : 2); }

 private:
  [[nodiscard]] std::size_t offset(std::size_t i) const {
    return 2 + (count() + 1) * width_ + (start_.u32(3 + i * width_) >> (32 - 8 * width_));
  }

  TableReader start_;
  std::size_t width_ = 0;
};

// The forms that dictionaries and charstrings share. It steps past the number.
std::int64_t take_small_number(const TableReader& code, std::size_t& at) {
  const std::int64_t first = code.u8(at++);
  if (first == 28) return code.i16((at += 2) - 2);
  if (first <= 246) return first - 139;
  const std::int64_t second = code.u8(at++);
  return first <= 250 ? (first - 247) * 256 + second + 108 : (251 - first) * 256 - second - 108;
}

// A real number is kept as a hash of its digits.
class CffDict {
 public:
  explicit CffDict(const TableReader& whole) {
    const TableReader code = whole.first(1 << 14);
    std::vector<std::int64_t> operands;
    for (std::size_t at = 0; at < code.size();) {
      const unsigned first = code.u8(at);
      if (first == 29) {
        operands.push_back(code.i32((at += 5) - 4));
      } else if (first == 30) {
        const std::size_t start = ++at;
        while (at < code.size() && (code.u8(at) & 15) != 15) ++at;
        operands.push_back(
            static_cast<std::int64_t>(hash_of_bytes(code.from(start).first(++at - start).bytes())));
      } else if (first >= 28) {
        operands.push_back(take_small_number(code, at));
      } else {
        entries_[first == 12 ? escaped + code.u8(++at) : first] = std::exchange(operands, {});
        ++at;
      }
    }
  }

  [[nodiscard]] std::size_t number(unsigned key, std::size_t index = 0) const {
    const auto found = entries_.find(key);
    return found != entries_.end() && index < found->second.size()
               ? static_cast<std::size_t>(found->second[index])
               : 0;
  }

  [[nodiscard]] Hash hints() const {
    Hash hash = 0;
    for (const auto& [key, operands] : entries_) {
      if (key == local_subroutines || key == default_width || key == nominal_width) continue;
      for (const std::int64_t operand : operands) hash = hash_of(hash, key, operand);
    }
    return hash;
  }

 private:
  std::map<unsigned, std::vector<std::int64_t>> entries_;
};

struct PrivateData {
  PrivateData(const TableReader& cff, const CffDict& owner) {
    const TableReader start = cff.follow(owner.number(private_dict, 1));
    const CffDict own(start.first(owner.number(private_dict)));
    zones = own.hints();
    subroutines = CffIndex(start.follow(own.number(local_subroutines)));
  }

  Hash zones = 0;
  CffIndex subroutines;
};

class HintReader {
 public:
  HintReader(const CffIndex& global, WorkLimit& work) : global_(global), work_(work) {}

  Hash read(const TableReader& code, const PrivateData& data) {
    local_ = data.subroutines;
    hash_ = data.zones;
    stems_ = operands_drawn_ = 0;
    stack_.clear();
    run(code, 0);
    return hash_;
  }

 private:
  enum Operator : unsigned {
    hstem = 1,
    vstem = 3,
    call_local = 10,
    return_from_call = 11,
    escape = 12,
    end_char = 14,
    masked_hstem = 18,
    hint_mask = 19,
    counter_mask = 20,
    masked_vstem = 23,
    call_global = 29,
  };

  // An odd operand in front is the width.
  void take_stems(bool are_horizontal) {
    for (std::size_t i = stack_.size() % 2; i < stack_.size(); ++i)
      hash_ = hash_of(hash_, are_horizontal, stack_[i]);
    stems_ += stack_.size() / 2;
  }

  // Returns false once the glyph has ended.
  bool call(const CffIndex& subroutines, int depth) {
    constexpr int deepest = 16;
    if (stack_.empty() || depth == deepest) return false;
    const std::int64_t bias = subroutines.count() < 1240    ? 107
                              : subroutines.count() < 33900 ? 1131
                                                            : 32768;
    const auto index = static_cast<std::size_t>(stack_.back() / 65536 + bias);
    stack_.pop_back();
    return run(subroutines[index], depth + 1);
  }

  bool run(const TableReader& code, int depth) {
    work_.spend(1 + code.size() / 16);
    for (std::size_t at = 0; at < code.size();) {
      const unsigned first = code.u8(at);
      if (first >= 32 || first == 28) {
        constexpr std::size_t most_operands = 513;
        if (stack_.size() == most_operands) return false;
        stack_.push_back(first == 255 ? code.i32((at += 5) - 4)
                                      : take_small_number(code, at) * 65536);
        continue;
      }
      at += first == escape ? 2 : 1;
      if (first == return_from_call || first == end_char) return first != end_char;
      if (first == call_local || first == call_global) {
        if (!call(first == call_local ? local_ : global_, depth)) return false;
        continue;
      }
      const bool is_mask = first == hint_mask || first == counter_mask;
      if (first == hstem || first == masked_hstem)
        take_stems(true);
      else if (is_mask || first == vstem || first == masked_vstem)
        take_stems(false);
      else
        operands_drawn_ += stack_.size();
      if (is_mask) {
        const std::size_t size = (stems_ + 7) / 8;
        hash_ = hash_of(hash_, first, operands_drawn_,
                        hash_of_bytes(code.from(at).first(size).bytes()));
        at += size;
      }
      stack_.clear();
    }
    return true;
  }

  CffIndex global_;
  CffIndex local_;
  WorkLimit& work_;
  std::vector<std::int64_t> stack_;
  Hash hash_ = 0;
  std::size_t stems_ = 0;
  std::size_t operands_drawn_ = 0;  // It tells where a mask takes effect.
};

std::vector<std::uint8_t> dicts_of_glyphs(const TableReader& select, std::size_t glyphs) {
  std::vector<std::uint8_t> dicts(glyphs);
  for (std::size_t glyph = 0, range = 0; glyph < glyphs && !select.empty(); ++glyph) {
    while (select.u8(0) == 3 && range + 1 < select.u16(1) && select.u16(6 + 3 * range) <= glyph)
      ++range;
    dicts[glyph] =
        static_cast<std::uint8_t>(select.u8(select.u8(0) == 3 ? 5 + 3 * range : 1 + glyph));
  }
  return dicts;
}

}  // namespace

std::vector<Hash> read_cff_hints(const TableReader& cff, WorkLimit& work) {
  const CffIndex tops(CffIndex(cff.from(cff.u8(2))).after());
  const CffDict top(tops[0]);
  const CffIndex strings(tops.after());
  const CffIndex glyphs(cff.follow(top.number(char_strings)));
  const CffIndex dicts(cff.follow(top.number(font_dicts)));
  std::vector<PrivateData> privates;
  for (std::size_t i = 0; i < std::min<std::size_t>(dicts.count(), 256); ++i)
    privates.emplace_back(cff, CffDict(dicts[i]));
  if (privates.empty()) privates.emplace_back(cff, top);

  HintReader reader(CffIndex(strings.after()), work);
  std::vector<Hash> hints;
  for (const std::size_t dict :
       dicts_of_glyphs(cff.follow(top.number(font_dict_select)), glyphs.count()))
    hints.push_back(
        reader.read(glyphs[hints.size()], privates[std::min(dict, privates.size() - 1)]));
  return hints;
}

TableReader cff2_variation_store(const TableReader& cff2) {
  return cff2.follow(CffDict(cff2.from(cff2.u8(2)).first(cff2.u16(3))).number(variation_store))
      .from(2);
}

}  // namespace batten::font
