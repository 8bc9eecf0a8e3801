#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "model/text.hpp"
#include "seriatim/read.hpp"
#include "text/json_scan.hpp"

namespace seriatim::reading {

/// All that reading a file has to tell its user.
struct Account {
  std::vector<std::string> notes;
  std::vector<std::string> warnings;
  /// "the column 'Timestamp'", for each part of the file that is left out.
  std::vector<std::string> ignored;
  /// The options that were given, with each guess filled in as it is made.
  ReadingOptions stated;
  /// The number that stood in for a blank cell or an unlisted pair, if one was needed.
  std::optional<Value> filler;
};

/// The file being read: what every reader needs in order to refuse it, or to say what it assumed.
struct Source {
  std::string name;
  const ReadingOptions& options;
  Account& account;

  [[noreturn]] void refuse(Place place, const std::string& cause) const;
  /// For a harmless assumption.
  void note(const std::string& assumption) const;
  /// For a likely misreading. The text names the place, and the option that would mend it.
  void warn(const std::string& doubt) const;
  [[nodiscard]] bool has_direction() const { return options.minimize || options.maximize; }
  /// For a file whose own `words` say that less is better.
  [[noreturn]] void ask_direction(Place place, const std::string& words) const;
  /// Refuses a table that is past the limits.
  void check_size(std::size_t agents, std::size_t items, Place place = {}) const;
  /// Makes repeated names different, "Ann" and "Ann (2)", with a warning.
  void tell_apart(std::vector<std::string>& names, std::string_view noun) const;
};

/// The first few, each already fit to print: "a, b, c and 4 more".
std::string first_few(const std::vector<std::string>& texts, std::size_t most = 4);
/// The same for raw names, which it quotes.
std::string first_names(const std::vector<std::string>& names, std::size_t most = 4);

/// Printable, and quoted if a shell would not take it as one word.
std::string shell_word(std::string_view text);

}  // namespace seriatim::reading
