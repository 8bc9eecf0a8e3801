#include "read/cells/decoder.hpp"

#include <uchardet.h>
#include <utf8proc.h>

#include <memory>
#include <new>

namespace seriatim::reading {
namespace {

constexpr const char* kWestern = "Windows-1252";

// Spreadsheets write the supersets that Windows has of these.
constexpr auto kSupersets = std::to_array<std::pair<std::string_view, const char*>>({{"SHIFT_JIS", "CP932"},
                                                                                     {"UHC", "CP949"},
                                                                                     {"EUC-KR", "CP949"},
                                                                                     {"TIS-620", "CP874"},
                                                                                     {"ISO-8859-7", "WINDOWS-1253"},
                                                                                     {"ISO-8859-9", "WINDOWS-1254"},
                                                                                     {"MAC-CYRILLIC", "WINDOWS-1251"}});

bool is_high(char byte) { return static_cast<unsigned char>(byte) >= 0x80; }

std::optional<std::string> decoded(std::string bytes, const std::string& encoding) {
  Converter converter(encoding);
  std::string text;
  return converter.is_open() && converter.take(bytes, text, true) ? std::optional(text) : std::nullopt;
}

/// The words that are not ASCII, each with a space after it. The digits around them would only blur the statistics.
std::string foreign_words(std::string_view bytes) {
  constexpr std::size_t kEnough = 1 << 13;
  std::string words;
  while (!bytes.empty() && words.size() < kEnough) {
    const std::string_view word = bytes.substr(0, bytes.find_first_of(" \t\r\n,;\""));
    bytes.remove_prefix(std::min(bytes.size(), word.size() + 1));
    // The last word may be cut inside a character.
    if (!is_ascii(word) && (!bytes.empty() || words.empty())) words.append(word).push_back(' ');
  }
  return words;
}

/// Text in the wrong code page has symbols or capitals inside words, or Latin words of nothing but accented letters.
bool reads_as_words(std::string_view text) {
  constexpr std::int32_t kEndOfLatin = 0x250;
  constexpr std::u32string_view kUsualSigns = U"\u00A0‘’“”„«»–—…€£¥°´·×ºª№";
  std::size_t accented = 0;
  std::size_t plain = 0;
  bool after_small = false;
  for (bool in_word = false; !text.empty();) {
    const std::int32_t code = take_character(text).code;
    const utf8proc_category_t category = utf8proc_category(code);
    const bool letter = category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_MC;
    const bool usual =
        code < 0x80 || code >= 0x3000 || kUsualSigns.find(static_cast<char32_t>(code)) != std::u32string_view::npos;
    if (!usual && !letter && (in_word || !text.starts_with(' '))) return false;
    if (!usual && category == UTF8PROC_CATEGORY_LU && after_small) return false;
    if (letter && code < kEndOfLatin) ++(code < 0x80 ? plain : accented);
    after_small = category == UTF8PROC_CATEGORY_LL;
    in_word = letter;
  }
  return accented <= plain + 1;
}

/// Where a code page of two bytes a character keeps its everyday ones.
struct EverydayRows {
  std::string_view name;
  unsigned char first_lead;
  unsigned char last_lead;
  unsigned char first_trail;
  std::size_t enough;

  /// Only words of two or more whole pairs count, so that "°C" and "Åsa" do not.
  [[nodiscard]] std::size_t bytes_in(std::string_view words) const {
    std::size_t count = 0;
    while (!words.empty()) {
      std::string_view word = take_until(words, ' ');
      if (word.size() < 4 || word.size() % 2 != 0) continue;
      for (; !word.empty(); word.remove_prefix(2)) {
        const auto lead = static_cast<unsigned char>(word[0]);
        count += lead >= first_lead && lead <= last_lead && static_cast<unsigned char>(word[1]) >= first_trail ? 2 : 0;
      }
    }
    return count < enough ? 0 : count;
  }
};

// Of two that fit alike, the narrower is the likelier. Half of everyday Chinese lies in the rows of Hangul, so Korean
// takes more bytes to tell.
constexpr auto kEverydayRows = std::to_array<EverydayRows>({{"CP932", 0x82, 0x98, 0x40, 4},
                                                            {"CP949", 0xB0, 0xC8, 0xA1, 12},
                                                            {"GB18030", 0xB0, 0xD7, 0xA1, 4},
                                                            {"BIG5", 0xA4, 0xC6, 0x40, 4}});

/// The code page whose everyday characters make up most of the words, or else nothing. Names need this, since they have
/// few of the characters that uchardet counts on.
std::string fitting_double_bytes(std::string_view words) {
  const auto fit = [&](const EverydayRows& rows) { return rows.bytes_in(words); };
  const EverydayRows& best = *std::ranges::max_element(kEverydayRows, {}, fit);
  const std::size_t bytes = words.size() - static_cast<std::size_t>(std::ranges::count(words, ' '));
  return std::string(fit(best) * 5 >= bytes * 4 ? best.name : "");
}

std::string detected_in(const std::string& words) {
  const std::unique_ptr<uchardet, decltype(&uchardet_delete)> detector(uchardet_new(), uchardet_delete);
  // It gives no answer to a few names, but does to the same names many times over.
  constexpr std::size_t kLeastFed = 1000;
  for (std::size_t fed = 0; fed < kLeastFed; fed += words.size()) {
    if (uchardet_handle_data(detector.get(), words.data(), words.size()) != 0) throw std::bad_alloc();
  }
  uchardet_data_end(detector.get());
  const std::string_view name = uchardet_get_charset(detector.get());
  const auto superset = std::ranges::find(kSupersets, name, &decltype(kSupersets)::value_type::first);
  return std::string(superset == kSupersets.end() ? name : superset->second);
}

}  // namespace

std::size_t utf8_length(std::string_view bytes) {
  constexpr std::size_t kStride = 64;
  for (std::string_view rest = bytes; !rest.empty();) {
    if (rest.size() >= kStride && is_ascii(rest.substr(0, kStride))) {
      rest.remove_prefix(kStride);
      continue;
    }
    for (std::size_t step = 0; step < kStride && !rest.empty(); ++step) {
      const std::size_t valid = bytes.size() - rest.size();
      if (take_character(rest).code < 0) return valid;
    }
  }
  return bytes.size();
}

bool is_mostly_utf8(std::string_view bytes) {
  std::size_t kept = 0;
  std::size_t broken = 0;
  // Only whole words count: a few bytes of Chinese in GBK are often valid by chance.
  const std::string words = foreign_words(bytes);
  for (std::string_view rest = words; !rest.empty();) {
    const std::string_view word = take_until(rest, ' ');
    const bool valid = utf8_length(word) == word.size();
    (valid ? kept : broken) += static_cast<std::size_t>(std::ranges::count_if(word, is_high));
  }
  if (kept >= 2 * broken) return true;
  // A stray may also stand inside the only such word.
  kept = broken = 0;
  for (std::string_view rest = words; !rest.empty();) {
    const std::int32_t code = take_character(rest).code;
    if (code < 0 || code >= 0x80) ++(code < 0 ? broken : kept);
  }
  return kept > 0 && (broken == 1 || kept > 4 * broken);
}

std::string western_character(char byte) {
  thread_local const auto characters = [] {
    std::array<std::string, 0x80> all;
    for (std::size_t at = 0; at < all.size(); ++at)
      all[at] = decoded({static_cast<char>(0x80 + at)}, kWestern).value_or("\uFFFD");
    return all;
  }();
  return characters[static_cast<unsigned char>(byte) % characters.size()];
}

CodePage guess_code_page(std::string_view bytes, const std::string& likely) {
  const std::string words = foreign_words(bytes) + ' ';
  std::set<char> letters(words.begin(), words.end());
  std::erase_if(letters, [](char byte) { return !is_high(byte); });
  constexpr std::size_t kEnoughLetters = 20;
  const std::string detected = detected_in(words);
  // These fill the same rows with Korean, with Japanese, or with an alphabet's capitals.
  const bool trusted = is_among(detected, "CP949 WINDOWS-1251 KOI8-R WINDOWS-1253 CP874 WINDOWS-1256") ||
                       (detected == "EUC-JP" && letters.size() >= kEnoughLetters);
  // Among the Latin code pages, names are too few to go by, and the Western one is by far the commonest.
  const bool latin = (detected.starts_with("ISO-8859-") && !is_among(detected, "ISO-8859-5 ISO-8859-6 ISO-8859-8")) ||
                     is_among(detected, "WINDOWS-1252 WINDOWS-1257 WINDOWS-1258 VISCII IBM852 MAC-CENTRALEUROPE");
  const bool central = is_among(detected, "WINDOWS-1250 WINDOWS-1254") && letters.size() >= 4;
  // A few Cyrillic names pass for rare Chinese characters, while Chinese hardly ever passes for Cyrillic words.
  const bool ideographs = is_among(detected, "GB18030 EUC-TW EUC-JP BIG5");
  std::vector<std::string> candidates = {likely,   trusted ? "" : fitting_double_bytes(words), central ? detected : "",
                                         kWestern, ideographs ? "WINDOWS-1251" : "",           latin ? "" : detected};
  candidates.insert(candidates.end(), {"WINDOWS-1250", detected, "MACINTOSH", "CP850", "WINDOWS-1251", "GB18030"});
  std::erase(candidates, "");
  std::optional<CodePage> readable;
  for (const std::string& name : candidates) {
    const std::optional<std::string> text = decoded(words, name);
    if (!text) continue;
    CodePage page{name, text->substr(0, text->find(' '))};
    if (reads_as_words(*text)) {
      page.sure = name == kWestern || name == likely || (name == detected && letters.size() >= kEnoughLetters);
      return page;
    }
    if (!readable) readable = page;
  }
  return readable.value_or(CodePage{kWestern, ""});
}

}  // namespace seriatim::reading
