#include "read/words/label.hpp"

#include <algorithm>
#include <array>
#include <unordered_map>
#include <utility>

#include "text/words.hpp"

namespace seriatim::reading {
namespace {

// Case and accents do not matter, a plural in -s is understood, and so is a compound such as "studentid".
constexpr auto kLexicon = std::to_array<std::pair<Senses, std::string_view>>({
    {kAgent,
     "agent person people student worker employee staff applicant candidate participant member player user bidder "
     "buyer voter reviewer resident tenant doctor nurse teacher driver volunteer team who row source from i pupil "
     "respondent camper child children attendee mitarbeiter schüler teilnehmer teilnehmende studierende personen "
     "étudiant élève personne estudiante alumno participante aluno studente studenti leerling deelnemer uczeń студент "
     "ученик участник 学生 學生 生徒 학생"},
    {kAgent | kName, "nom nombre nome naam namn navn nimi imię jméno név isim nama имя фио 姓名 名前 氏名 이름 성명"},
    {kId | kName, "name"},
    {kNamePart,
     "surname forename firstname lastname first last given family middle vorname nachname familienname prénom apellido "
     "sobrenome cognome voornaam achternaam förnamn efternamn fornavn etternavn efternavn etunimi sukunimi nazwisko "
     "příjmení soyad фамилия отчество"},
    {kItem,
     "item object good room project task job course topic paper slot shift seat house school machine resource option "
     "choice alternative position role column col target to j studio workshop seminar activity club elective module "
     "session section lab site placement supervisor hospital zimmer raum projekt aufgabe kurs thema projet sujet "
     "atelier cours proyecto curso taller tema projeto progetto corso проект курс тема 项目 课程"},
    {kValue,
     "value score weight rating bid utility preference pref profit point amount welfare interest wert punkte bewertung "
     "valeur valor puntuación punteggio оценка балл"},
    {kId, "id no nr num number index idx code label key address unnamed # nummer numéro adresse номер 学号 番号 학번"},
    {kId | kEmail, "email"},
    {kEmail, "mail courriel correo epost почта 邮箱 メール"},
    {kPhone, "phone telephone tel mobile cell telefon handy teléfono telefone telefoon телефон 电话 電話"},
    {kAttribute,
     "age year grade class gender sex gpa cgpa level experience budget zip postcode semester cohort major department "
     "group matriculation matrikel matrikelnummer matrícula matricule roll seniority tenure alter klasse jahrgang "
     "geschlecht classe année edad clase turma klas класс группа 班级"},
    {kStanding, "grade gpa cgpa level experience budget group seniority tenure группа"},
    {kRemark,
     "note comment remark description feedback why reason explain anything kommentar bemerkung anmerkung anmerkungen "
     "bemerkungen commentaire remarque comentario observaciones opmerking opmerkingen комментарий 备注 備考"},
    {kTime,
     "timestamp submitted zeitstempel horodateur horodatage temporal carimbo cronologiche tijdstempel tidsstämpel "
     "tidsmerke aikaleima sygnatura отметка タイムスタンプ 时间戳记 時間戳記 타임스탬프"},
    {kBookkeeping,
     "status type progress duration second finished latitude longitude location response recipient ip external "
     "reference data distribution channel language collector recorded modified start end completion date recaptcha q "
     "quiz"},
    {kSeats,
     "seats capacity capacities places slots spots spaces quota vacancies openings positions kapazität plätze plaetze "
     "capacité capacidad plazas cupo vagas capacidade posti capaciteit plaatsen plekken platser plasser miejsca "
     "kapacita мест места вместимость 容量 名额 名額 定員 정원"},
    {kMost,
     "cap max maximum maximal maximale maxi máximo massimo upper ub limit most höchstzahl obergrenze макс максимум "
     "上限 最大"},
    {kLeast,
     "min minimum minimal minimale mini mínimo lower lb least mindestens mindestzahl untergrenze мин минимум 下限 "
     "最小"},
    {kAmount,
     "size count quantity qty number num n available bound enrollment enrolment needed required demand supply stock "
     "copies anzahl teilnehmerzahl größe effectif cantidad aantal количество 人数"},
    {kLoad, "load workload many"},
    {kSum, "total sum subtotal summe gesamt totale totaal somme suma soma итого всего сумма 合计 合計 总计 합계"},
    {kMean, "mean average avg median mittelwert durchschnitt schnitt moyenne media promedio gemiddelde среднее 平均"},
    {kRank | kValue,
     "rank ranked ranking rang rangfolge rangliste classement classez classer classifica rangschik rangorde rangordna "
     "ranger ранг 排名 排序 順位 순위"},
    {kCost | kValue,
     "cost distance penalty kosten entfernung coût coste costo custo distancia afstand koszt стоимость затраты 成本 "
     "费用 費用 コスト"},
    {kOrder | kValue,
     "order priority priorities prio reihenfolge priorität ordre priorité orden ordena ordene prioridad prioridade "
     "ordine ordina volgorde prioriteit prioritet priorytet приоритет пріоритет עדיפות"},
    {kBurden | kValue, "price time"},
    {kBurden, "minutes hours km miles expense preis prix precio"},
    {kChoice,
     "choice preference pref wish wishes pick preferred favourite favorite wahl wunsch wünsche präferenz choix vœu "
     "vœux voeu voeux souhait opción opciones elección preferencia opção escolha scelta preferenza keuze voorkeur val "
     "valg ønske önskemål handsval toive valinta wybór preferencja volba választás opțiunea opció tercih pilihan vọng "
     "επιλογή προτίμηση בחירה رغبة الرغبة вибір выбор 志愿 志願 希望 选择 지망"},
    {kRating,
     "yes no maybe ok okay high medium low good bad fair poor great love like dislike neutral prefer agree disagree "
     "available unavailable interested never cannot very not ja nein vielleicht oui non sí да нет"},
    {kFiller,
     "of the your my is what in per full e grand total top st nd rd th er re ere eme o a te de du des der la le el di "
     "第 位"},
});

// The stems of the first ordinals; their endings vary.
constexpr auto kOrdinalStems = std::to_array<std::string_view>(
    {"first erst premi prim eerst först første ensimm pierwsz prvn перв 一",
     "second zweit deuxi segund tweed andra andre anden toinen drug druh втор 二",
     "third dritt troisi tercer terceir terz derd tredj kolma trzec třet трет 三",
     "fourth viert quatri cuart quart vierd fjärd fjerd czwart четверт 四",
     "fifth fünft cinqui quint vijfd femt пят 五", "sixth sechst sixi sext sest 六", "seventh siebt septi settim 七",
     "eighth acht huiti octav 八", "ninth neunt neuvi noven 九", "tenth zehnt dixi decim 十"});

/// Chinese, Japanese and Korean, which put no spaces between these words.
bool is_unspaced(char byte) { return static_cast<unsigned char>(byte) >= 0xE3; }

class Lexicon {
 public:
  Lexicon() {
    for (auto [senses, words] : kLexicon)
      while (!words.empty()) senses_[plain_letters(take_until(words, ' '))] |= senses;
    for (std::size_t at = 0; at < kOrdinalStems.size(); ++at) {
      for (std::string_view stems = kOrdinalStems[at]; !stems.empty();)
        ordinals_[plain_letters(take_until(stems, ' '))] = at + 1;
    }
  }

  void add_words(const std::string& text, std::vector<Word>& words) const {
    if (is_digit(text.front())) return words.push_back({.number = whole_number(text).value_or(0), .digits = true});
    if (std::ranges::any_of(text, is_unspaced)) return add_unspaced(text, words);
    Word word{.senses = senses_of(text), .letter = text.size() == 1};
    constexpr std::size_t kLongestStem = 14;
    constexpr std::size_t kLongestEnding = 4;
    for (std::size_t size = std::min(text.size(), kLongestStem); size >= 4 && word.number == 0; --size) {
      const auto stem = ordinals_.find(text.substr(0, size));
      if (stem == ordinals_.end()) continue;
      const Senses rest =
          (exactly(text.substr(size)) | exactly(text.substr(std::min(size + 1, text.size())))) & kChoice;
      if (rest == 0 && text.size() - size > kLongestEnding) continue;
      // Alone, only the English words are ordinals: "Quint" is a name.
      word = {.senses = word.senses | rest,
              .number = stem->second,
              .ordinal = kOrdinalStems.at(stem->second - 1).starts_with(text + ' ')};
    }
    words.push_back(word);
  }

 private:
  [[nodiscard]] Senses exactly(const std::string& word) const {
    const auto found = senses_.find(word);
    return found == senses_.end() ? 0 : found->second;
  }

  [[nodiscard]] Senses senses_of(const std::string& word) const {
    Senses senses = exactly(word);
    for (const std::string_view ending : {"s", "id", "name"}) {
      if (word.size() <= ending.size() + 1 || !word.ends_with(ending)) continue;
      const Senses stem = exactly(word.substr(0, word.size() - ending.size()));
      if (stem != 0) senses |= stem | exactly(std::string(ending));
    }
    return senses;
  }

  /// The longest known word at each place.
  void add_unspaced(std::string_view text, std::vector<Word>& words) const {
    constexpr std::size_t kLongestWord = 21;
    while (!text.empty()) {
      Word word;
      std::size_t size = std::min(text.size(), kLongestWord);
      for (; size > 1; --size) {
        const std::string start(text.substr(0, size));
        if (const auto ordinal = ordinals_.find(start); ordinal != ordinals_.end()) word.number = ordinal->second;
        word.senses = exactly(start);
        if (word.senses != 0 || word.number != 0) break;
      }
      words.push_back(word);
      text.remove_prefix(size);
    }
  }

  std::unordered_map<std::string, Senses> senses_;
  std::unordered_map<std::string, std::size_t> ordinals_;
};

}  // namespace

std::vector<Word> words_in(std::string_view text) {
  static const Lexicon& lexicon = *new Lexicon;  // never destroyed, since a thread may still be reading at exit
  std::vector<Word> words;
  std::string word;
  const auto end_word = [&] {
    const std::string plain = plain_letters(std::exchange(word, {}));
    if (plain.empty()) return;
    if (!words.empty() && words.back().digits && is_among(plain, "st nd rd th er re ere eme"))
      words.back().ordinal = true;
    lexicon.add_words(plain, words);
  };
  char previous = ' ';
  // Fullwidth digits become plain ones; ASCII keeps its capitals, which may start words.
  const bool wide = std::ranges::any_of(text, is_unspaced);
  for (const char byte : wide ? plain_letters(text) : std::string(text)) {
    const bool punctuation = std::string_view(" \t\n_-./:()[]?!,;*'\"=").find(byte) != std::string_view::npos;
    const bool capital = byte >= 'A' && byte <= 'Z' && previous >= 'a' && previous <= 'z';
    if (punctuation || capital || is_digit(byte) != is_digit(previous)) end_word();
    if (!punctuation) word += byte;
    previous = byte;
  }
  end_word();
  return words;
}

}  // namespace seriatim::reading
