#pragma once

#include <cstddef>
#include <utility>
#include <vector>

#include "check/certificate/item_set.hpp"

namespace seriatim::certificate {

/// The seats that are left while a prefix acts. An item is free until it is full.
class Stock {
 public:
  explicit Stock(ByItem<std::size_t> seats) : left_(std::move(seats)), free_(ItemSet::all(left_.size())) {}

  [[nodiscard]] const ItemSet& free() const { return free_; }

  void take(Item item) {
    taken_.push_back(item);
    if (--left_[item] == 0) free_.erase(item);
  }
  void put_all_back() {
    for (const Item item : taken_) {
      ++left_[item];
      free_.insert(item);
    }
    taken_.clear();
  }

 private:
  ByItem<std::size_t> left_;
  ItemSet free_;
  std::vector<Item> taken_;
};

}  // namespace seriatim::certificate
