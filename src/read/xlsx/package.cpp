#include "read/xlsx/package.hpp"

#include <expat.h>
#include <zip.h>

#include <exception>
#include <new>

namespace seriatim::reading {
namespace {

constexpr std::size_t kDeepestXml = 64;
constexpr std::size_t kLongestTag = 1 << 20;
constexpr std::size_t kUnpackedPiece = 1 << 16;

/// Most names have one letter, for which a loop is quicker than the library's searches.
std::string_view without_prefix(const char* name) {
  const char* end = name;
  for (; *end != '\0'; ++end) {
    if (*end == ':') name = end + 1;
  }
  return {name, end};
}

class XmlScanner {
 public:
  XmlScanner(const XmlListener& listener, const std::string& part, std::size_t most, const Source& source)
      : parser_(XML_ParserCreate(nullptr), XML_ParserFree),
        listener_(listener),
        part_(part),
        source_(source),
        most_elements_(most) {
    if (!parser_) throw std::bad_alloc();
    XML_SetUserData(parser_.get(), this);
    XML_SetStartElementHandler(parser_.get(), [](void* data, const char* name, const char** attributes) {
      relay(data, [&](XmlScanner& self) {
        if (++self.depth_ > kDeepestXml)
          self.refuse(concat("is nested deeper than the limit of ", kDeepestXml, " levels"));
        if (++self.elements_ > self.most_elements_)
          self.refuse(concat("has more elements than the limit of ", self.most_elements_));
        const std::string_view element = without_prefix(name);
        // Of alternative content, only the fallback is meant for a reader that knows no extensions.
        if (self.skipped_depth_ == 0 && element == "Choice") self.skipped_depth_ = self.depth_;
        if (self.skipped_depth_ == 0) self.listener_.open(element, XmlAttributes(attributes));
      });
    });
    XML_SetEndElementHandler(parser_.get(), [](void* data, const char* name) {
      relay(data, [&](XmlScanner& self) {
        if (self.skipped_depth_ == 0) self.listener_.close(without_prefix(name));
        if (self.skipped_depth_ == self.depth_--) self.skipped_depth_ = 0;
      });
    });
    XML_SetCharacterDataHandler(parser_.get(), [](void* data, const char* text, int length) {
      relay(data, [&](XmlScanner& self) {
        if (self.skipped_depth_ == 0) self.listener_.text({text, static_cast<std::size_t>(length)});
      });
    });
    // Entities can multiply a text without bound, and no workbook declares any.
    XML_SetStartDoctypeDeclHandler(parser_.get(), [](void* data, const char*, const char*, const char*, int) {
      relay(data, [](XmlScanner& self) { self.refuse("has a document type, which no workbook has"); });
    });
  }

  /// An empty piece ends the text.
  void feed(std::string_view piece) {
    // Expat parses an unfinished tag again with every piece.
    bytes_since_event_ += piece.size();
    if (bytes_since_event_ > kLongestTag) refuse(concat("has a tag longer than the limit of ", kLongestTag, " bytes"));
    // NOLINTNEXTLINE(bugprone-suspicious-stringview-data-usage): the length is passed too
    const XML_Status status =
        XML_Parse(parser_.get(), piece.data(), static_cast<int>(piece.size()), piece.empty() ? 1 : 0);
    if (failure_) std::rethrow_exception(failure_);
    if (status != XML_STATUS_OK) refuse(concat("is damaged: ", XML_ErrorString(XML_GetErrorCode(parser_.get()))));
  }

  [[noreturn]] void refuse(const std::string& cause) const {
    source_.refuse({}, concat("the workbook's part ", excerpt(part_), ' ', cause));
  }

 private:
  /// An exception must not unwind through Expat, which is C.
  static void relay(void* data, const auto& event) {
    XmlScanner& self = *static_cast<XmlScanner*>(data);
    if (self.failure_) return;
    self.bytes_since_event_ = 0;
    try {
      event(self);
    } catch (...) {
      self.failure_ = std::current_exception();
      XML_StopParser(self.parser_.get(), XML_FALSE);
    }
  }

  std::unique_ptr<XML_ParserStruct, decltype(&XML_ParserFree)> parser_;
  const XmlListener& listener_;
  const std::string& part_;
  const Source& source_;
  std::size_t most_elements_;
  std::size_t elements_ = 0;
  std::size_t depth_ = 0;
  std::size_t skipped_depth_ = 0;
  std::size_t bytes_since_event_ = 0;
  std::exception_ptr failure_;
};

}  // namespace

std::string_view XmlAttributes::operator[](std::string_view name) const {
  for (const char** pair = pairs_; *pair != nullptr; pair += 2) {
    if (without_prefix(pair[0]) == name && !std::string_view(pair[0]).starts_with("xmlns")) return pair[1];
  }
  return {};
}

Package::Package(std::string_view bytes, const Source& source) : source_(source), archive_(nullptr, zip_discard) {
  zip_error_t error;
  zip_error_init(&error);
  zip_source_t* const buffer = zip_source_buffer_create(bytes.data(), bytes.size(), 0, &error);
  if (buffer != nullptr) archive_.reset(zip_open_from_source(buffer, ZIP_RDONLY, &error));
  const std::string cause = zip_error_strerror(&error);
  zip_error_fini(&error);
  if (archive_) return;
  zip_source_free(buffer);
  source.refuse({}, "is not a whole xlsx workbook: " + cause);
}

bool Package::has(const std::string& part) const {
  return zip_name_locate(archive_.get(), part.c_str(), ZIP_FL_NOCASE) >= 0;
}

std::size_t Package::size_of(const std::string& part) const {
  zip_stat_t stat;
  return zip_stat(archive_.get(), part.c_str(), ZIP_FL_NOCASE, &stat) == 0 ? stat.size : 0;
}

void Package::scan(const std::string& part, const XmlListener& listener, std::size_t most_elements) const {
  XmlScanner scanner(listener, part, most_elements, source_);
  zip_stat_t stat;
  if (zip_stat(archive_.get(), part.c_str(), ZIP_FL_NOCASE, &stat) != 0) scanner.refuse("is missing");
  const std::size_t most = source_.options.limits.sheet_bytes;
  if (stat.size > most) scanner.refuse(concat("unpacks to ", stat.size, " bytes, past the limit of ", most));
  const std::unique_ptr<zip_file_t, decltype(&zip_fclose)> file(zip_fopen_index(archive_.get(), stat.index, 0),
                                                                zip_fclose);
  if (!file) scanner.refuse(concat("cannot be unpacked: ", zip_strerror(archive_.get())));
  std::vector<char> piece(std::min<std::size_t>(stat.size + 1, kUnpackedPiece));
  for (std::size_t unpacked = 0;;) {
    const zip_int64_t count = zip_fread(file.get(), piece.data(), piece.size());
    if (count < 0) scanner.refuse(concat("cannot be unpacked: ", zip_file_strerror(file.get())));
    unpacked += static_cast<std::size_t>(count);
    if (unpacked > stat.size) scanner.refuse("unpacks to more bytes than the archive declares");
    scanner.feed({piece.data(), static_cast<std::size_t>(count)});
    if (count == 0) return;
  }
}

}  // namespace seriatim::reading
