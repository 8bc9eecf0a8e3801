// RapidCheck generators of instances, with shrinking. Only programs that include this header need RapidCheck.
//
//   rc::check([] { const Instance instance = *seriatim::testing::instances({.max_agents = 5}); ... });
//   rc::check([](const Instance& instance) { ... });  // square, up to 6 agents
#pragma once

#include <rapidcheck.h>

#include "seriatim/generate.hpp"
#include "seriatim/instance.hpp"

namespace seriatim::testing {

/// The shrinker alone, for a generator of your own: `rc::gen::shrink(yours, seriatim::testing::shrink)`.
inline rc::Seq<Instance> shrink(const Instance& instance) {
  return rc::seq::fromContainer(simpler_instances(instance));
}

/// Instances as edge_case() draws them. The cap holds at every RapidCheck size, since few bugs show on tiny tables.
inline rc::Gen<Instance> instances(const SizeCap& cap = {}) {
  return [cap](rc::Random random, int /*size*/) {
    return rc::shrinkable::shrinkRecur(edge_case(random.next(), cap), &shrink);
  };
}

}  // namespace seriatim::testing

template <>
struct rc::Arbitrary<seriatim::Instance> {
  static Gen<seriatim::Instance> arbitrary() { return seriatim::testing::instances(); }
};
