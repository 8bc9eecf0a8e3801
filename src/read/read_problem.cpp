// Tells the formats apart, and takes a file through its reader and the reduction.
#include "seriatim/read.hpp"

#include <array>
#include <filesystem>
#include <utility>

#include "model/text.hpp"
#include "problem/reduction.hpp"
#include "read/cells/decoder.hpp"
#include "read/formats/formats.hpp"
#include "read/option_words.hpp"
#include "read/table/arrange.hpp"
#include "read/table/delimited.hpp"
#include "read/table/read_rows.hpp"
#include "read/xlsx/workbook.hpp"
#include "seriatim/errors.hpp"
#include "system/input_file.hpp"
#include "text/printable.hpp"
#include "text/words.hpp"

namespace seriatim::reading {
namespace {

constexpr auto kForeignFiles = std::to_array<std::pair<std::string_view, std::string_view>>(
    {{"\xD0\xCF\x11\xE0", "is an old .xls workbook, or has a password: save it as plain .xlsx or as CSV"},
     {"\x1F\x8B", "is compressed with gzip: unpack it first"},
     {"\x93NUMPY", "is a NumPy array: write it with numpy.savetxt"},
     {"%PDF-", "is a PDF, not a table"}});

bool is_workbook(const Decoder& file, const Source& source) {
  for (const auto& [signature, cause] : kForeignFiles) {
    if (file.first_bytes().starts_with(signature)) source.refuse({}, std::string(cause));
  }
  const std::string& format = source.options.format;
  return format == "xlsx" || (format == "auto" && file.first_bytes().starts_with("PK\x03\x04"));
}

bool has_extension(const Source& source, std::string_view extensions) {
  return is_among(lower_case(std::filesystem::path(source.name).extension().string()), extensions);
}

/// A header may start with a bracket too, as in "[id],a,b".
bool looks_like_json(std::string_view start, const Source& source) {
  start = trim(start);
  if (start.empty()) return false;
  const std::string_view inside = trim(start.substr(1));
  if (start.front() == '{' && (inside.starts_with('"') || !has_extension(source, ".csv .tsv"))) return true;
  if (start.front() == '[' && (inside.empty() || inside.starts_with('[') || inside.starts_with('{'))) return true;
  return has_extension(source, ".json");
}

/// An option that the format has no use for would be ignored in silence, and the user would think it obeyed.
void refuse_idle_options(std::string_view format, const Source& source) {
  const ReadingOptions& options = source.options;
  const auto only_for = [&](bool given, std::string_view option, std::string_view formats) {
    if (!given || is_among(format, formats)) return;
    source.refuse({}, concat(option, " does not apply, since the file is read as ", format, " (see --format)"));
  };
  only_for(options.sheet.has_value(), "--sheet", "xlsx");
  only_for(options.scores.has_value(), "--scores", "preflib");
  only_for(options.separator != "auto", "--separator", "csv");
  only_for(options.layout != "auto", "--layout", "csv xlsx");
  only_for(options.header != "auto", "--header", "csv xlsx");
  only_for(options.names != "auto", "--names", "csv xlsx");
  only_for(options.skip_lines.has_value(), "--skip-lines", "csv xlsx");
}

std::string format_of_text(std::string_view text, const Source& source) {
  const ReadingOptions& options = source.options;
  if (options.format != "auto") return options.format;
  if (has_extension(source, ".soc .soi .toc .toi .cat") || looks_like_preflib(text)) return "preflib";
  const bool described_as_table = options.header != "auto" || options.names != "auto" || options.skip_lines;
  if (described_as_table || !looks_like_orlib(text)) return "csv";
  if (text.find_first_of(" \t") == std::string_view::npos) {
    if (has_extension(source, ".csv .tsv")) return "csv";
    source.note("the first number is read as the size of an OR-Library table (overrule with --format csv)");
  }
  return "orlib";
}

Preferences read_rows(Rows& rows, const Source& source) {
  Frame frame = find_frame(rows, source);
  arrange_columns(rows, frame, source);
  const Layout layout = find_layout(rows, frame, source);
  return layout.list ? read_list(rows, frame, layout, source) : read_table(rows, frame, layout, source);
}

struct Reading {
  std::string format;
  Preferences table;
};

Reading read_preferences(std::istream& bytes, const Source& source) {
  Decoder file(bytes, source);
  if (is_workbook(file, source)) {
    refuse_idle_options("xlsx", source);
    return {"xlsx", read_rows(*sheet_rows(file.all_bytes(), source), source)};
  }
  if (source.options.format == "json" || (source.options.format == "auto" && looks_like_json(file.peek(), source))) {
    refuse_idle_options("json", source);
    return {"json", read_json([&file] { return file.next(); }, source)};
  }
  const std::string text = file.all_text();
  if (trim(text).empty()) source.refuse({}, "the file is empty");
  const std::string format = format_of_text(text, source);
  refuse_idle_options(format, source);
  if (format == "preflib") return {format, read_preflib(text, source)};
  if (format == "orlib") return {format, read_orlib(text, source)};
  return {format, read_rows(*delimited_rows(text, source), source)};
}

void complete_names(std::vector<std::string>& names, std::size_t count, std::string_view noun, const Source& source) {
  source.tell_apart(names, noun);
  names = with_default_names(std::move(names), count, noun);
}

Capacities capacities_for(const Preferences& table, std::optional<std::size_t> first_number, const Source& main) {
  if (!main.options.capacities) return Capacities(table.item_count, 1);
  // The options that describe the main file's layout say nothing about this one.
  const ReadingOptions options{
      .decimal = main.options.decimal, .encoding = main.options.encoding, .limits = main.options.limits};
  InputFile input(*main.options.capacities);
  const Source source{input.name(), options, main.notes};
  Decoder file(input.stream(), source);
  if (is_workbook(file, source)) {
    return read_capacities(*sheet_rows(file.all_bytes(), source), table.item_names, first_number, source);
  }
  const std::string text = file.all_text();
  return read_capacities(*delimited_rows(text, source), table.item_names, first_number, source);
}

Reduction read_and_reduce(std::istream& bytes, const Source& source) {
  auto [format, table] = read_preferences(bytes, source);
  std::optional<std::size_t> first_number;
  if (table.item_names.empty()) first_number = 0;
  if (format == "preflib") first_number = 1;
  complete_names(table.agent_names, table.agent_count, "agent", source);
  complete_names(table.item_names, table.item_count, "item", source);
  const Terms terms{capacities_for(table, first_number, source), source.options.minimize, source.options.limits.cells};
  try {
    return reduce(std::move(table), terms);
  } catch (const InputError& error) {
    source.refuse({}, error.what());
  }
}

void require_known_words(const ReadingOptions& options) {
  for (const WordOption& option : kWordOptions) {
    const std::string& word = options.*option.member;
    if (!is_among(word, option.words)) {
      throw InputError(concat(option.flag, " takes one of '", option.words, "', not ", excerpt(word)));
    }
  }
}

}  // namespace
}  // namespace seriatim::reading

namespace seriatim {

Problem read_problem(std::istream& bytes, const std::string& name, const ReadingOptions& options) {
  reading::require_known_words(options);
  std::vector<std::string> notes;
  try {
    Reduction reduction = reading::read_and_reduce(bytes, {name, options, notes});
    reduction.notes = std::move(notes);
    return std::move(reduction).into_problem();
  } catch (const InputError& error) {
    // A wrong assumption, about the sheet or a title say, is often the real cause.
    std::string message = error.what();
    for (const std::string& note : notes) message += concat(" [note: ", note, "]");
    throw InputError(message);
  }
}

Problem read_problem(const std::string& path, const ReadingOptions& options) {
  if (path == "-" && options.capacities == "-") throw InputError("only one file can come from standard input");
  InputFile file(path);
  return read_problem(file.stream(), file.name(), options);
}

}  // namespace seriatim
