#include <algorithm>
#include <optional>

#include "model/text.hpp"
#include "read/cells/entry_reader.hpp"
#include "read/formats/formats.hpp"
#include "read/pair_list.hpp"
#include "text/printable.hpp"
#include "text/words.hpp"

namespace seriatim::reading {
namespace {

struct Token {
  std::string_view text;
  Place place;  // the column is the token's number on its line
};

class Tokens {
 public:
  explicit Tokens(std::string_view text) : rest_(text) {}

  std::optional<Token> next() {
    while (!rest_.empty()) {
      if (rest_.front() == '\n') place_ = {place_.line + 1, 0};
      std::size_t length = 0;
      while (length < rest_.size() && rest_[length] != ' ' && rest_[length] != '\n' && rest_[length] != '\t') ++length;
      const std::string_view text = trim(rest_.substr(0, length));
      rest_.remove_prefix(std::max<std::size_t>(length, 1));
      if (text.empty()) continue;
      ++place_.column;
      return Token{text, place_};
    }
    return std::nullopt;
  }

 private:
  std::string_view rest_;
  Place place_{1, 0};
};

struct Census {
  std::size_t count = 0;
  bool in_triples = true;
  Place last;
};

Census census_of(Tokens tokens) {
  Census census;
  while (const auto token = tokens.next()) {
    census.in_triples &= token->place.column == (census.count++ % 3) + 1;
    census.last = token->place;
  }
  census.in_triples &= census.last.column == 3;
  return census;
}

void read_triples(Tokens tokens, EntryReader& reader, Content& content, const Source& source) {
  Preferences& table = content.table;
  const auto index_in = [&](const Token& token) -> std::size_t {
    const auto number = whole_number(token.text);
    if (number && *number >= 1 && *number <= table.agent_count) return *number - 1;
    source.refuse(token.place,
                  concat("expected an agent or item from 1 to ", table.agent_count, ", not ", excerpt(token.text)));
  };
  std::vector<ListedPair> pairs;
  while (const auto agent = tokens.next()) {
    const Token item = *tokens.next();
    const Token cost = *tokens.next();
    pairs.push_back({index_in(*agent), index_in(item), reader.read(cost.text, cost.place), cost.place.line});
  }
  for (std::size_t number = 1; number <= table.agent_count; ++number) table.agent_names.push_back(concat(number));
  table.item_names = table.agent_names;
  fill_from_pairs(content, std::move(pairs), source);
}

}  // namespace

bool looks_like_orlib(std::string_view text) {
  Tokens tokens(text);
  const auto size = tokens.next();
  if (!size || !whole_number(size->text)) return false;
  const Tokens body = tokens;
  const auto first = tokens.next();
  const auto second = tokens.next();
  if (!first || first->place.column != 1 || kind_of(first->text) == CellKind::kText) return false;
  if (text.find_first_of(",;|") != std::string_view::npos) return false;
  if (second && second->place.column == 2) return true;
  // One number on each line is also a table with one column, unless the count is just right.
  const std::uint64_t n = *whole_number(size->text);
  return n <= text.size() && census_of(body).count == n * n;
}

Content read_orlib(std::string_view text, const Source& source) {
  Tokens tokens(text);
  const Token size = tokens.next().value_or(Token{});
  const std::size_t n = whole_number(size.text).value_or(0);
  if (n == 0) source.refuse(size.place, concat("expected the number of agents, not ", excerpt(size.text)));
  source.check_size(n, n, size.place);
  Content content;
  Preferences& table = content.table;
  table.agent_count = table.item_count = n;
  EntryReader reader(source, DecimalHabit::kFixedPoint);
  const Census census = census_of(tokens);
  if (census.in_triples && n > 3 && census.count != n * n) {
    read_triples(tokens, reader, content, source);
  } else if (census.count == n * n) {
    table.entries.values.reserve(n * n);
    while (const auto token = tokens.next()) table.entries.push_back(reader.read(token->text, token->place));
  } else {
    source.refuse(census.count == 0 ? size.place : census.last,
                  concat("an OR-Library file that starts with ", n, " has ", n * n, " more numbers, but this one has ",
                         census.count));
  }
  if (!source.has_direction()) {
    source.warn(
        "read as an OR-Library file, whose numbers are usually costs; without --minimize their sum is maximised "
        "(--maximize confirms that)");
  }
  return content;
}

}  // namespace seriatim::reading
