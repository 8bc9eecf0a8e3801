#pragma once

#include "cli/command.hpp"

namespace seriatim::cli {

void add_prove(Command& program);

}  // namespace seriatim::cli
