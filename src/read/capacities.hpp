// Where the seats come from, if the table itself has none: another file, or another sheet.
#pragma once

#include "read/content.hpp"
#include "read/xlsx/workbook.hpp"
#include "system/input_file.hpp"

namespace seriatim::reading {

/// table/seats.cpp: whether a sheet's name or first row speaks of seats.
bool speaks_of_seats(Rows& rows);

/// Sets the content's seats from rows of item and seats, or from a row of items above a row of seats. The items may
/// also stand alone. Ballots take their items from it.
void read_capacities(Rows& rows, Content& content, const Source& source);
void read_capacities(std::string_view text, Content& content, const Source& source);

/// Items by name, with their seats.
using NamedSeats = std::vector<std::pair<std::string, std::size_t>>;
void read_capacities(const NamedSeats& named, Content& content, const Source& source);

/// What --capacities names: a program's own seats, or else a file, which is opened when first needed and only once.
struct CapacitiesInput {
  std::optional<NamedSeats> named;
  std::optional<InputFile> file;
  std::optional<Input> bytes;
};

/// `workbook` is null unless the main file is one, whose chosen sheet the account must state.
void add_capacities(Content& content, CapacitiesInput& input, const Workbook* workbook, const Source& main);

}  // namespace seriatim::reading
