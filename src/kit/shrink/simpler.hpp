#pragma once

#include <functional>

#include "seriatim/instance.hpp"

namespace seriatim::kit {

/// Offers what simpler_instances() lists, one at a time, until `accept` returns true. Returns whether it did.
bool offer_simpler(const Instance& instance, const std::function<bool(const Instance&)>& accept);

}  // namespace seriatim::kit
