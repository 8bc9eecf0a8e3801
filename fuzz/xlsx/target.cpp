// Workbooks. Mutating a zip archive only breaks its checksums, so an input that is not one is the text of the parts,
// with a form feed between them, and is packed here.
#include <cstddef>
#include <cstdint>

#include <zip.h>

#include "../reading.hpp"
#include "text/words.hpp"

namespace seriatim::fuzz {
namespace {

std::string packed(std::string_view parts) {
  constexpr std::size_t kRoomForHeaders = 1024;
  std::string bytes(parts.size() + kRoomForHeaders, 0);
  zip_source_t* const buffer = zip_source_buffer_create(nullptr, 0, 0, nullptr);
  zip_source_keep(buffer);
  zip_t* const archive = zip_open_from_source(buffer, ZIP_TRUNCATE, nullptr);
  for (const char* const name :
       {"sheet.xml", "strings.xml", "styles.xml", "book.xml", "_rels/book.xml.rels", "_rels/.rels"}) {
    const std::string_view part = take_until(parts, '\f');
    // NOLINTNEXTLINE(bugprone-suspicious-stringview-data-usage): the length is passed too
    const zip_int64_t index = zip_file_add(archive, name, zip_source_buffer(archive, part.data(), part.size(), 0), 0);
    zip_set_file_compression(archive, index, ZIP_CM_STORE, 0);
  }
  require(zip_close(archive) == 0 && zip_source_open(buffer) == 0, "the parts can be packed");
  bytes.resize(zip_source_read(buffer, bytes.data(), bytes.size()));
  zip_source_close(buffer);
  zip_source_free(buffer);
  return bytes;
}

}  // namespace
}  // namespace seriatim::fuzz

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace seriatim;
  const std::string bytes(data, data + size);
  fuzz::Picker picker(bytes);
  fuzz::check_format(bytes.starts_with("PK") ? bytes : fuzz::packed(bytes), "xlsx", picker);
  return 0;
}
