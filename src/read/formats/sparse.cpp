// Matrix Market and DIMACS: lines of words, with comments between them.
#include <algorithm>
#include <tuple>

#include "model/text.hpp"
#include "read/cells/entry_reader.hpp"
#include "read/formats/formats.hpp"
#include "read/pair_list.hpp"
#include "text/printable.hpp"
#include "text/words.hpp"

namespace seriatim::reading {
namespace {

class WordLines {
 public:
  WordLines(std::string_view text, char comment, const Source& source)
      : rest_(text), comment_(comment), source_(source), reader_(source, DecimalHabit::kFixedPoint) {}

  /// Goes to the next line that says something. False at the end.
  bool next() {
    constexpr std::size_t kMostWords = 6;
    for (words_.clear(); words_.empty() && !rest_.empty();) {
      ++line_;
      std::string_view text = trim(take_until(rest_, '\n'));
      if (text.starts_with(comment_) && !text.starts_with("%%M")) continue;
      for (; !text.empty() && words_.size() < kMostWords; text = trim(text.substr(words_.back().size())))
        words_.push_back(text.substr(0, text.find_first_of(" \t")));
    }
    return !words_.empty();
  }

  [[nodiscard]] std::size_t line() const { return line_; }
  [[nodiscard]] std::string word(std::size_t at) const { return at < words_.size() ? lower_case(words_[at]) : ""; }
  void expect_words(std::size_t count) const {
    if (words_.size() != count)
      source_.refuse({line_}, concat("expected ", counted(count, "word"), " on this line, not ", words_.size()));
  }
  [[nodiscard]] std::size_t number(std::size_t at, std::size_t least, std::size_t most) const {
    const auto number = whole_number(words_[at]);
    if (number >= least && number <= most) return *number;
    source_.refuse({line_, at + 1},
                   concat("expected a number from ", least, " to ", most, ", not ", excerpt(words_[at])));
  }
  Entry entry(std::size_t at) { return reader_.read(words_[at], {line_, at + 1}); }

 private:
  std::string_view rest_;
  char comment_;
  const Source& source_;
  EntryReader reader_;
  std::size_t line_ = 0;
  std::vector<std::string_view> words_;
};

void require_announced(std::size_t found, std::size_t announced, std::size_t line, const Source& source) {
  if (found != announced)
    source.refuse({line}, concat("this line announces ", announced, " entries, but there are ", found));
}

}  // namespace

bool looks_like_matrix_market(std::string_view text) { return text.starts_with("%%MatrixMarket"); }

Content read_matrix_market(std::string_view text, const Source& source) {
  WordLines lines(text, '%', source);
  lines.next();
  const bool dense = lines.word(2) == "array";
  const bool pattern = lines.word(3) == "pattern" && !dense;
  const bool symmetric = lines.word(4) == "symmetric";
  if (lines.word(1) != "matrix" || (!dense && lines.word(2) != "coordinate") ||
      (!pattern && !is_among(lines.word(3), "real double integer")) || (!symmetric && lines.word(4) != "general")) {
    source.refuse(
        {lines.line()},
        "of Matrix Market files, only a general or symmetric matrix of real, integer or pattern entries can be read");
  }
  lines.next();
  lines.expect_words(dense ? 2 : 3);
  const std::size_t most = source.options.limits.side;
  const std::size_t rows = lines.number(0, 1, most);
  const std::size_t columns = symmetric ? lines.number(1, rows, rows) : lines.number(1, 1, most);
  const std::size_t size_line = lines.line();
  source.check_size(rows, columns, {size_line});
  const std::size_t announced =
      dense ? (symmetric ? rows * (rows + 1) / 2 : rows * columns) : lines.number(2, 0, rows * columns);
  std::vector<ListedPair> pairs;
  std::size_t found = 0;
  for (std::size_t row = 0, column = 0; lines.next(); ++found) {
    lines.expect_words(dense ? 1 : (pattern ? 2 : 3));
    if (!dense) std::tie(row, column) = std::pair(lines.number(0, 1, rows) - 1, lines.number(1, 1, columns) - 1);
    const Entry entry = pattern ? Entry{1} : lines.entry(dense ? 0 : 2);
    pairs.push_back({row, column, entry, lines.line()});
    if (symmetric && row != column) pairs.push_back({column, row, entry, lines.line()});
    // A dense matrix goes down its columns.
    if (!dense || ++row < rows) continue;
    ++column;
    row = symmetric ? column : 0;
  }
  require_announced(found, announced, size_line, source);
  Content content;
  Preferences& table = content.table;
  table.agent_count = rows;
  table.item_count = columns;
  for (std::size_t row = 1; row <= rows; ++row) table.agent_names.push_back(concat(row));
  for (std::size_t column = 1; column <= columns; ++column) table.item_names.push_back(concat(column));
  // As a cost, the format's 0 would beat every pair that is listed.
  fill_from_pairs(content, std::move(pairs), source, source.options.minimize ? std::nullopt : std::optional(Entry{}));
  if (source.account.filler && !source.options.missing)
    source.note("an unlisted pair is worth 0 (overrule with --missing)");
  return content;
}

bool looks_like_dimacs(std::string_view text) {
  while (text.starts_with("c ") || text.starts_with("c\n") || text.starts_with("c\t") || text.starts_with('\n'))
    take_until(text, '\n');
  return (text.starts_with("p ") || text.starts_with("p\t")) && trim(text.substr(1, 20)).starts_with("asn");
}

Content read_dimacs(std::string_view text, const Source& source) {
  WordLines lines(text, 'c', source);
  if (!lines.next() || lines.word(0) != "p" || lines.word(1) != "asn")
    source.refuse({lines.line()}, "expected the line 'p asn NODES ARCS' of a DIMACS assignment file");
  if (!source.has_direction()) source.ask_direction({lines.line()}, "the DIMACS assignment format");
  lines.expect_words(4);
  const std::size_t size_line = lines.line();
  const std::size_t nodes = lines.number(2, 2, 2 * source.options.limits.side);
  const std::size_t announced = lines.number(3, 0, source.options.limits.cells);
  std::vector<bool> is_agent(nodes + 1);
  std::vector<ListedPair> pairs;
  while (lines.next()) {
    const bool arc = lines.word(0) == "a";
    if (!arc && (lines.word(0) != "n" || !pairs.empty()))
      source.refuse({lines.line(), 1}, "expected lines that start with 'n', and then lines that start with 'a'");
    lines.expect_words(arc ? 4 : 2);
    const std::size_t node = lines.number(1, 1, nodes);
    if (!arc) {
      is_agent[node] = true;
      continue;
    }
    pairs.push_back({node, lines.number(2, 1, nodes), lines.entry(3), lines.line()});
    if (!is_agent[node] || is_agent[pairs.back().item])
      source.refuse({lines.line()}, "an arc must lead from a node that has an 'n' line to one that has none");
  }
  require_announced(pairs.size(), announced, size_line, source);
  if (pairs.empty()) source.refuse({size_line}, "there are no arcs");
  Content content;
  Preferences& table = content.table;
  table.agent_count = static_cast<std::size_t>(std::count(is_agent.begin(), is_agent.end(), true));
  table.item_count = nodes - table.agent_count;
  source.check_size(table.agent_count, table.item_count, {size_line});
  std::vector<std::size_t> index_of(nodes + 1);
  for (std::size_t node = 1; node <= nodes; ++node) {
    std::vector<std::string>& names = is_agent[node] ? table.agent_names : table.item_names;
    index_of[node] = names.size();
    names.push_back(concat(node));
  }
  for (ListedPair& pair : pairs) std::tie(pair.agent, pair.item) = std::pair(index_of[pair.agent], index_of[pair.item]);
  fill_from_pairs(content, std::move(pairs), source, Entry{.forbidden = true});
  return content;
}

}  // namespace seriatim::reading
