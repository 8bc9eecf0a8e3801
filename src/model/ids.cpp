#include "seriatim/ids.hpp"

#include <ostream>

namespace seriatim {

std::ostream& operator<<(std::ostream& out, Agent agent) { return out << agent.index(); }
std::ostream& operator<<(std::ostream& out, Item item) { return out << item.index(); }

}  // namespace seriatim
