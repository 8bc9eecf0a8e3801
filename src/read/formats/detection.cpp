// Tells the formats apart.
#include <filesystem>

#include "read/formats/formats.hpp"

namespace seriatim::reading {
namespace {

constexpr auto kForeignFiles = std::to_array<std::pair<std::string_view, std::string_view>>(
    {{"\xD0\xCF\x11\xE0", "is an old .xls workbook, or has a password: save it as plain .xlsx or as CSV"},
     {"\x1F\x8B", "is compressed with gzip: unpack it first"},
     {"\x93NUMPY", "is a NumPy array: write it with numpy.savetxt"},
     {"%PDF-", "is a PDF, not a table"}});

bool has_extension(const Source& source, std::string_view extensions) {
  return is_among(lower_case(std::filesystem::path(source.name).extension().string()), extensions);
}

}  // namespace

bool is_workbook(std::string_view first_bytes, const Source& source) {
  for (const auto& [signature, cause] : kForeignFiles) {
    if (first_bytes.starts_with(signature)) source.refuse({}, std::string(cause));
  }
  const std::string& format = source.options.format;
  return format == "xlsx" || (format == "auto" && first_bytes.starts_with("PK\x03\x04"));
}

bool is_json(std::string_view start, const Source& source) {
  if (source.options.format != "auto") return source.options.format == "json";
  start = trim(start);
  if (start.empty()) return false;
  // A header may start with a bracket too, as in "[id],a,b".
  const std::string_view inside = trim(start.substr(1));
  if (start.front() == '{' && (inside.starts_with('"') || !has_extension(source, ".csv .tsv"))) return true;
  if (start.front() == '[' && (inside.empty() || inside.starts_with('[') || inside.starts_with('{'))) return true;
  return has_extension(source, ".json");
}

std::string format_of_text(std::string_view text, const Source& source) {
  const ReadingOptions& options = source.options;
  if (options.format != "auto") return options.format;
  if (has_extension(source, ".soc .soi .toc .toi .cat") || looks_like_preflib(text)) return "preflib";
  if (has_extension(source, ".mtx") || looks_like_matrix_market(trim(text))) return "mtx";
  if (has_extension(source, ".asn") || looks_like_dimacs(text)) return "dimacs";
  const bool described_as_table = options.header != "auto" || options.names != "auto" || options.skip_lines ||
                                  options.layout.starts_with("choices");
  if (described_as_table || !looks_like_orlib(text, source)) return "csv";
  if (text.find_first_of(" \t") == std::string_view::npos) {
    if (has_extension(source, ".csv .tsv")) return "csv";
    source.note("the first number is read as the size of an OR-Library table (overrule with --format csv)");
  }
  return "orlib";
}

}  // namespace seriatim::reading
