#include "read/table/labels.hpp"

#include <algorithm>
#include <string>
#include <vector>

#include "text/words.hpp"

namespace seriatim::reading {
namespace {

constexpr std::string_view kAgents =
    "agent person people student worker employee staff applicant candidate participant member player user bidder buyer "
    "voter reviewer resident tenant doctor nurse teacher driver volunteer team who row source from i "
    "nom nombre nome naam namn navn nimi imię mitarbeiter schüler étudiant estudiante alumno имя Имя 姓名 名前 氏名 "
    "이름";
constexpr std::string_view kItems =
    "item object good room project task job course topic paper slot shift seat house school machine resource option "
    "choice alternative position role column col target to j zimmer raum projekt aufgabe projet proyecto";
constexpr std::string_view kValues =
    "value cost score weight rank ranking rating bid utility preference price profit point amount distance time "
    "welfare wert kosten valeur valor";
constexpr std::string_view kIdentifiers = "id name no nr number index idx code label key email address unnamed #";

/// Lower-case words, split at punctuation and where a capital follows a small letter.
std::vector<std::string> words_of(std::string_view text) {
  constexpr std::size_t kLongestLabel = 60;
  if (text.size() > kLongestLabel) return {};
  std::vector<std::string> words(1);
  char previous = 0;
  for (const char byte : text) {
    const bool punctuation = std::string_view(" _-./:()[]").find(byte) != std::string_view::npos;
    if (punctuation || (byte >= 'A' && byte <= 'Z' && previous >= 'a' && previous <= 'z')) words.emplace_back();
    if (!punctuation) words.back() += lower_case({&byte, 1});
    previous = byte;
  }
  std::erase(words, "");
  return words;
}

bool is_form_of(std::string_view word, std::string_view words) {
  const auto without = [&](std::string_view ending) {
    return word.size() > ending.size() + 1 && word.ends_with(ending) &&
           is_among(word.substr(0, word.size() - ending.size()), words);
  };
  return is_among(word, words) || without("s") || without("id") || without("name");
}

/// Whether the first word is one of `leading`, and every other is a label too: "Student ID" but not "Student A".
bool is_label(std::string_view text, std::string_view leading) {
  const std::vector<std::string> words = words_of(text);
  const auto describes = [](const std::string& word) {
    return word.size() > 1 && (is_form_of(word, kIdentifiers) || is_form_of(word, kItems) || is_form_of(word, kAgents));
  };
  return !words.empty() && is_form_of(words.front(), leading) && std::all_of(words.begin() + 1, words.end(), describes);
}

}  // namespace

bool is_agent_label(std::string_view text) {
  // The letters are labels only in lower case: "I" and "J" are the names of the ninth and tenth of something.
  if (text == "I") return false;
  return text.find('\\') != std::string_view::npos || text == "Unnamed: 0" || is_label(text, kAgents) ||
         is_label(text, kIdentifiers);
}

bool is_item_label(std::string_view text) { return text != "J" && is_label(text, kItems); }

bool is_value_label(std::string_view text) { return is_label(text, kValues); }

bool is_seats_label(std::string_view text) {
  return std::ranges::any_of(words_of(text), [](const std::string& word) {
    return is_among(word, "seats capacity capacities places slots quota");
  });
}

bool is_remark_label(std::string_view text) {
  return is_label(text, "note comment remark description timestamp email");
}

bool is_total_label(std::string_view text) {
  const std::vector<std::string> words = words_of(text);
  return !words.empty() && words.size() <= 2 && is_among(words.back(), "total totals sum summe gesamt totale totaal");
}

}  // namespace seriatim::reading
