#include "text/json_scan.hpp"

#include <array>
#include <charconv>
#include <iterator>
#include <utility>

#include <nlohmann/json.hpp>

#include "model/text.hpp"
#include "seriatim/errors.hpp"
#include "text/printable.hpp"

namespace seriatim {
namespace {

// The parser stops at a number that overflows its float type, though only the text is used. This one is the widest.
using Parser = nlohmann::basic_json<std::map, std::vector, std::string, bool, std::int64_t, std::uint64_t, long double>;

/// Feeds the parser and keeps the places that it does not report.
class Feed {
 public:
  Feed(const TextPieces& pieces, std::size_t first_line) : pieces_(pieces), last_{first_line, 0} {}

  bool exhausted() {
    if (piece_.empty() && !ended_) {
      piece_ = pieces_();
      ended_ = piece_.empty();
    }
    return ended_;
  }

  /// The parser would take a NUL for the end of the text, and ignore the rest.
  [[nodiscard]] char peek() const { return piece_.front() == '\0' ? '\x01' : piece_.front(); }

  void advance() {
    const auto byte = static_cast<unsigned char>(piece_.front());
    piece_.remove_prefix(1);
    if (line_ended_) last_ = {last_.line + 1, 0};
    line_ended_ = byte == '\n';
    if ((byte & 0xC0U) != 0x80U) ++last_.column;
    if (between_tokens_ && byte > ' ' && byte != ',' && byte != ':') {
      token_ = last_;
      between_tokens_ = false;
    }
  }

  /// Where the token that was just read began.
  Place finish_token() {
    between_tokens_ = true;
    return token_;
  }
  [[nodiscard]] Place fault() const { return between_tokens_ || ended_ ? last_ : token_; }

 private:
  const TextPieces& pieces_;
  std::string_view piece_;
  Place last_;
  Place token_;
  bool ended_ = false;
  bool line_ended_ = false;
  bool between_tokens_ = true;
};

struct FeedIterator {
  using iterator_category = std::input_iterator_tag;
  using value_type = char;
  using difference_type = std::ptrdiff_t;
  using pointer = const char*;
  using reference = char;

  char operator*() const { return feed->peek(); }
  FeedIterator& operator++() {
    feed->advance();
    return *this;
  }
  bool operator==(const FeedIterator& /*end*/) const { return feed->exhausted(); }

  Feed* feed;
};

/// The parser's own words, without its place and without its echo of the input.
std::string syntax_cause(std::string message, const std::string& token) {
  const std::string echo = concat("; last read: '", token, "'");
  if (const std::size_t at = message.find(echo); at != std::string::npos) message.erase(at, echo.size());
  if (const std::size_t at = message.find(" - "); at != std::string::npos) message.erase(0, at + 3);
  if (token == "\xFF" || token == "\xFE") return "not valid JSON: this looks like UTF-16, so save it as UTF-8";
  if (message.starts_with("invalid literal")) {
    return "not valid JSON: text needs double quotes, and there are no comments, NaN or Infinity";
  }
  return "not valid JSON: " + printable(message);
}

class Relay {
 public:
  Relay(Feed& feed, JsonListener& listener, const std::string& file) : feed_(feed), listener_(listener), file_(file) {}

  bool null() { return pass(JsonKind::kNull, "null"); }
  bool boolean(bool truth) { return pass(JsonKind::kBoolean, truth ? "true" : "false"); }
  bool number_integer(std::int64_t number) {
    listener_.integer(number, feed_.finish_token());
    return true;
  }
  bool number_unsigned(std::uint64_t number) {
    if (std::in_range<std::int64_t>(number)) return number_integer(static_cast<std::int64_t>(number));
    return pass(JsonKind::kNumber, std::to_string(number));
  }
  bool number_float(long double /*rounded*/, std::string text) {
    // The parser writes the decimal mark of the host program's locale into the text.
    std::ranges::replace(text, ',', '.');
    return pass(JsonKind::kNumber, text);
  }
  bool string(const std::string& text) { return pass(JsonKind::kString, text); }
  static bool binary(const Parser::binary_t& /*bytes*/) { return false; }
  bool start_object(std::size_t /*size*/) { return open(JsonKind::kObject); }
  bool start_array(std::size_t /*size*/) { return open(JsonKind::kArray); }
  bool end_object() { return end_array(); }
  bool end_array() {
    --depth_;
    feed_.finish_token();
    listener_.close();
    return true;
  }
  bool key(const std::string& name) {
    listener_.key(name, feed_.finish_token());
    return true;
  }
  bool parse_error(std::size_t /*offset*/, const std::string& token, const Parser::exception& error) {
    constexpr int kNumberOverflow = 406;
    if (error.id != kNumberOverflow) refuse(syntax_cause(error.what(), token));
    try {
      Value::parse(token);
    } catch (const InputError& past_limit) {
      refuse(past_limit.what());
    }
    refuse(concat(excerpt(token), " is too large for a bare JSON number: put it in quotes"));
  }

 private:
  bool pass(JsonKind kind, std::string_view text) {
    listener_.value(kind, text, feed_.finish_token());
    return true;
  }
  bool open(JsonKind kind) {
    if (++depth_ > kDeepestJson) refuse(concat("JSON is nested deeper than the limit of ", kDeepestJson, " levels"));
    return pass(kind, {});
  }
  [[noreturn]] void refuse(const std::string& cause) const {
    throw InputError(file_, feed_.fault().line, feed_.fault().column, cause);
  }

  Feed& feed_;
  JsonListener& listener_;
  const std::string& file_;
  std::size_t depth_ = 0;
};

}  // namespace

void JsonListener::integer(std::int64_t number, Place place) {
  std::array<char, 24> digits{};
  const char* const end = std::to_chars(digits.data(), digits.data() + digits.size(), number).ptr;
  value(JsonKind::kNumber, {digits.data(), end}, place);
}

std::string_view describe(JsonKind kind) {
  constexpr std::array kWords = {"null", "true or false", "a number", "a string", "an array", "an object"};
  return kWords.at(static_cast<std::size_t>(kind));
}

void scan_json(const TextPieces& pieces, JsonListener& listener, const std::string& file, std::size_t first_line) {
  Feed feed(pieces, first_line);
  Relay relay(feed, listener, file);
  Parser::sax_parse(FeedIterator{&feed}, FeedIterator{&feed}, &relay);
}

}  // namespace seriatim
