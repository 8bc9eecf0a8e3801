#include "read/cells/decoder.hpp"

#include <cerrno>
#include <cstring>

namespace seriatim::reading {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t kPieceBytes = 1 << 16;
static_assert(Input::kMostKept % kPieceBytes == 0);
constexpr std::size_t kLongestCharacter = 4;

// UTF-32LE comes before UTF-16LE, whose mark begins its own.
constexpr std::array<std::pair<std::string_view, const char*>, 5> kByteOrderMarks = {{{"\xEF\xBB\xBF"sv, "UTF-8"},
                                                                                      {"\xFF\xFE\0\0"sv, "UTF-32LE"},
                                                                                      {"\0\0\xFE\xFF"sv, "UTF-32BE"},
                                                                                      {"\xFF\xFE"sv, "UTF-16LE"},
                                                                                      {"\xFE\xFF"sv, "UTF-16BE"}}};

/// Digits and separators put a zero in every second byte of UTF-16, and no other text has zeros.
const char* unmarked_utf16(std::string_view bytes) {
  std::array<std::size_t, 2> zeros{};
  for (std::size_t at = 0; at < bytes.size(); ++at) zeros[at % 2] += bytes[at] == '\0' ? 1 : 0;
  const auto [few, many] = std::minmax(zeros[0], zeros[1]);
  if (many * 8 <= bytes.size() || few * 4 > many) return nullptr;
  return zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";
}

}  // namespace

bool Converter::take(std::string& bytes, std::string& text, bool last) {
  text.assign((bytes.size() + 1) * kLongestCharacter, '\0');
  char* from = bytes.data();
  std::size_t from_left = bytes.size();
  char* to = text.data();
  std::size_t to_left = text.size();
  const int fault = iconv(state_, &from, &from_left, &to, &to_left) == static_cast<std::size_t>(-1) ? errno : 0;
  // Some converters hold a letter back in case an accent follows.
  if (fault == 0 && last) iconv(state_, nullptr, nullptr, &to, &to_left);
  text.resize(text.size() - to_left);
  bytes.erase(0, bytes.size() - from_left);
  return fault != EILSEQ && (fault != EINVAL || !last);
}

Decoder::Decoder(const Input& input, const Source& source, std::string likely)
    : input_(input), source_(source), likely_(std::move(likely)) {
  source.note_if_large(input.start.size() == Input::kMostKept);
  read_more();
}

void Decoder::read_more() {
  const std::size_t kept = raw_.size();
  if (bytes_read_ < Input::kMostKept) {
    raw_.append(input_.start, bytes_read_, kPieceBytes);
  } else {
    raw_.resize(kept + kPieceBytes);
    raw_.resize(kept + static_cast<std::size_t>(input_.rest.read(raw_.data() + kept, kPieceBytes).gcount()));
  }
  if (input_.rest.bad()) source_.refuse({}, "cannot be read");
  const std::size_t count = raw_.size() - kept;
  ended_ = count < kPieceBytes;
  bytes_read_ += count;
  const std::size_t most = source_.options.limits.text_bytes;
  // What a file still holds is known without reading it, so that one past the limit is refused at once.
  const auto waiting = static_cast<std::size_t>(std::max<std::streamsize>(input_.rest.rdbuf()->in_avail(), 0));
  if (bytes_read_ + waiting > most) source_.refuse({}, concat("is larger than the limit of ", most, " bytes"));
}

std::string Decoder::all_bytes() {
  while (!ended_) read_more();
  return std::move(raw_);
}

void Decoder::choose_encoding() {
  for (const auto& [mark, encoding] : kByteOrderMarks) {
    if (!raw_.starts_with(mark)) continue;
    while (raw_.starts_with(mark)) raw_.erase(0, mark.size());
    has_strays_ = encoding == "UTF-8"sv;
    return has_strays_ ? void() : convert_from(encoding);
  }
  if (source_.options.encoding) return convert_from(*source_.options.encoding);
  if (const char* const encoding = unmarked_utf16(raw_)) convert_from(encoding);
}

void Decoder::convert_from(const std::string& encoding) {
  encoding_ = encoding;
  if (converter_.emplace(encoding).is_open()) return;
  if (errno != EINVAL) source_.refuse({}, concat("cannot be decoded: ", std::strerror(errno)));
  source_.refuse({}, concat("the encoding ", excerpt(encoding), " is unknown; `iconv -l` lists the known ones"));
}

std::string_view Decoder::peek() {
  if (!std::exchange(peeked_, true)) decode_piece();
  return piece_;
}

std::string_view Decoder::next() {
  if (!std::exchange(peeked_, false)) decode_piece();
  return piece_;
}

std::string Decoder::all_text() {
  std::string text;
  for (std::string_view piece = next(); !piece.empty(); piece = next()) text += piece;
  return text;
}

void Decoder::decode_piece() {
  if (!std::exchange(started_, true)) choose_encoding();
  piece_.clear();
  while (piece_.empty() && !(ended_ && raw_.empty())) {
    if (!converter_) take_utf8();
    std::string converted;
    const bool is_sound = !converter_ || converter_->take(raw_, converted, ended_);
    append(converted);
    if (!is_sound)
      source_.refuse({line_},
                     concat("the text is not valid ", printable(encoding_), "; name its encoding with --encoding"));
    if (!ended_) read_more();
  }
  constexpr char kDosEndOfFile = '\x1A';
  if (ended_ && raw_.empty() && piece_.ends_with(kDosEndOfFile)) piece_.pop_back();
}

void Decoder::take_utf8() {
  std::string_view rest = raw_;
  while (true) {
    const std::string_view valid = rest.substr(0, utf8_length(rest));
    const bool broken = valid.size() < rest.size() && (ended_ || rest.size() - valid.size() >= kLongestCharacter);
    // Other encodings can pass for UTF-8 for a few bytes, so nothing is taken before the judgement.
    if (broken && !has_strays_) return judge_broken_utf8();
    seen_utf8_ = seen_utf8_ || !is_ascii(valid);
    append(valid);
    rest.remove_prefix(valid.size());
    if (!broken) break;
    const std::string stray = western_character(rest.front());
    if (source_.is_first("stray byte")) {
      source_.warn({concat("the text is UTF-8 but for stray bytes, the first on line ", line_, ", which is read as ",
                           excerpt(stray), " (overrule with --encoding)")});
    }
    append(stray);
    rest.remove_prefix(1);
  }
  raw_.erase(0, raw_.size() - rest.size());
}

void Decoder::judge_broken_utf8() {
  if (!ended_) read_more();
  has_strays_ = seen_utf8_ || is_mostly_utf8(raw_);
  if (has_strays_) return;
  const std::size_t first = utf8_length(raw_);
  const std::size_t line = line_ + static_cast<std::size_t>(std::ranges::count(raw_.substr(0, first), '\n'));
  const CodePage page = guess_code_page(raw_, likely_);
  const std::string text = concat("line ", line, " is not UTF-8, so the text is read as ", page.name, ", as in ",
                                  excerpt(page.example), " (overrule with --encoding)");
  page.sure ? source_.note(text) : source_.warn({text});
  source_.account.stated.encoding = page.name;
  convert_from(page.name);
}

void Decoder::append(std::string_view text) {
  const std::size_t zero = text.find('\0');
  text = text.substr(0, zero);
  const std::size_t start = piece_.size();
  while (!text.empty()) {
    if (std::exchange(after_return_, false) && text.front() == '\n') text.remove_prefix(1);
    const std::size_t stop = text.find('\r');
    piece_ += text.substr(0, stop);
    if (stop == std::string_view::npos) break;
    piece_ += '\n';
    after_return_ = true;
    text.remove_prefix(stop + 1);
  }
  line_ += static_cast<std::size_t>(std::ranges::count(std::string_view(piece_).substr(start), '\n'));
  if (zero != std::string_view::npos) source_.refuse({line_}, "a zero byte: this is not text, or it needs --encoding");
}

}  // namespace seriatim::reading
