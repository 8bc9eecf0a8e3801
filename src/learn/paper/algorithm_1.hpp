#pragma once

#include "model/paper_events.hpp"
#include "seriatim/oracle.hpp"

namespace seriatim::paper {

/// Algorithm 1 of Caragiannis, Mehlhorn and Rathi (arXiv 2407.04474), with the repairs of docs/errata.md.
/// The oracle has 1 ≤ agents ≤ items. Throws InconsistentOracle if no instance gives its answers.
Learned learn(Oracle& oracle, const Audience<QueryObserver>& queries, const Audience<Listener>& listeners);

}  // namespace seriatim::paper
