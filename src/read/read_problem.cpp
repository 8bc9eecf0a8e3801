// Takes a file through its reader, adds the seats, and says what was read.
#include "seriatim/read.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "model/text.hpp"
#include "problem/framing.hpp"
#include "read/capacities.hpp"
#include "read/cells/decoder.hpp"
#include "read/doubts.hpp"
#include "read/formats/formats.hpp"
#include "read/options.hpp"
#include "read/propose/propose.hpp"
#include "read/table/delimited.hpp"
#include "read/table/read_rows.hpp"
#include "seriatim/errors.hpp"
#include "system/input_file.hpp"
#include "text/words.hpp"

namespace seriatim::reading {
namespace {

void settle_format(const std::string& format, const Source& source) {
  refuse_idle_options(format, source);
  source.account.stated.format = format;
}

Content read_frame(Rows& rows, const Source& source) {
  const Frame frame = find_frame(rows, source);
  const Proposal proposal = propose(rows, frame, source);
  require_direction(proposal.phrases, source);
  Content content = read_rows(rows, frame, proposal.reading, source);
  content.phrases = proposal.phrases;
  return content;
}

Content read_any_json(Decoder& file, const Source& source) {
  settle_format("json", source);
  // An instance is read piece by piece, so that it costs no more memory than its table.
  const bool streams = has_instance_keys(file.peek()) || !trim(file.peek()).starts_with('{');
  const std::string text = streams ? "" : file.all_text();
  if (!streams && !has_instance_keys(text)) return read_json_by_agent(text, source);
  if (source.options.layout != "auto") source.refuse({}, "--layout does not apply, since the file has \"values\"");
  std::string_view rest = text;
  return read_json([&] { return streams ? file.next() : std::exchange(rest, {}); }, source);
}

Content read_text(Decoder& file, const Source& source) {
  if (is_json(file.peek(), source)) return read_any_json(file, source);
  const std::string text = file.all_text();
  if (trim(text).empty()) source.refuse({}, "the file is empty");
  const std::string format = format_of_text(text, source);
  settle_format(format, source);
  if (format == "preflib") return read_preflib(text, source);
  if (format == "orlib") return read_orlib(text, source);
  if (format == "dimacs") return read_dimacs(text, source);
  if (format == "mtx") return read_matrix_market(text, source);
  return read_frame(*delimited_rows(text, source), source);
}

void complete_names(std::vector<std::string>& names, std::size_t count, std::string_view noun, const Source& source) {
  source.tell_apart(names, noun);
  names = with_default_names(std::move(names), count, noun);
}

Content read_content(std::istream& bytes, const Source& source) {
  Decoder file(bytes, source);
  std::optional<Workbook> workbook;
  Content content;
  if (is_workbook(file.first_bytes(), source)) {
    settle_format("xlsx", source);
    const Workbook::Sheet& sheet = workbook.emplace(file.all_bytes(), source).choose(source.options.sheet, "--sheet");
    source.account.stated.sheet = sheet.name;
    content = read_frame(*workbook->rows_of(sheet, source), source);
  } else {
    content = read_text(file, source);
  }
  Preferences& table = content.table;
  if (table.item_names.empty() && !content.ballots) content.first_number = 0;
  complete_names(table.agent_names, table.agent_count, "agent", source);
  complete_names(table.item_names, table.item_count, "item", source);
  add_capacities(content, workbook ? &*workbook : nullptr, source);
  if (!content.seats.empty() && std::ranges::max(content.seats) == 0) source.refuse({}, "no item has a seat");
  if (content.ballots) content.ballots->score(content, source);
  if (content.make_entries) std::exchange(content.make_entries, {})(table.entries);
  // Rankings that are known to be rankings leave no doubt about their direction.
  if (content.place_scores.empty() && table.rankings.empty() && source.account.stated.format != "orlib")
    doubt_direction(table, content.phrases, source);
  doubt_blanks(table, source);
  if (content.seats.empty()) content.seats.assign(table.item_count, 1);
  return content;
}

std::vector<std::string> summary_of(const Content& content, const Source& source) {
  const Preferences& table = content.table;
  const std::size_t seats = std::reduce(content.seats.begin(), content.seats.end());
  std::vector<std::string> lines = {
      concat(source.name, ": read ", content.ballots ? "the choices of " : "", counted(table.agent_count, "agent"),
             " (", first_names(table.agent_names), ") and ", counted(table.item_count, "item"), " (",
             first_names(table.item_names), ')', seats == table.item_count ? "" : " with " + counted(seats, "seat"),
             source.options.minimize ? "; less" : "; more", " is better")};
  if (!source.account.ignored.empty())
    lines.push_back(concat(source.name, ": ignored ", first_few(source.account.ignored, 8)));
  return lines;
}

Problem read_and_pose(std::istream& bytes, const Source& source) {
  const ReadingOptions& options = source.options;
  Account& account = source.account;
  Content content = read_content(bytes, source);
  account.stated.maximize = !options.minimize;
  Framing framing;
  framing.notes = account.notes;
  framing.warnings = account.warnings;
  framing.summary = summary_of(content, source);
  framing.reading = arguments_for(account.stated);
  framing.partial = options.partial;
  framing.seed = options.seed;
  framing.place_scores = std::move(content.place_scores);
  framing.unlisted = account.filler;
  try {
    return std::move(framing).pose(std::move(content.table),
                                   {std::move(content.seats), options.minimize, options.limits.cells});
  } catch (const InputError& error) {
    source.refuse({}, error.what());
  }
}

}  // namespace
}  // namespace seriatim::reading

namespace seriatim {

Problem read_problem(std::istream& bytes, const std::string& name, const ReadingOptions& options) {
  const ReadingOptions checked = reading::checked_options(options);
  reading::Account account;
  account.stated = checked;
  try {
    return reading::read_and_pose(bytes, {name, checked, account});
  } catch (const InputError& error) {
    // A wrong assumption, about the sheet or a title say, is often the real cause.
    std::string message = error.what();
    for (const std::string& note : account.notes) message += concat(" [note: ", note, "]");
    for (const std::string& warning : account.warnings) message += concat(" [warning: ", warning, "]");
    throw InputError(message);
  }
}

Problem read_problem(const std::string& path, const ReadingOptions& options) {
  if (path == "-" && options.capacities == "-") throw InputError("only one file can come from standard input");
  InputFile file(path);
  return read_problem(file.stream(), file.name(), options);
}

}  // namespace seriatim
