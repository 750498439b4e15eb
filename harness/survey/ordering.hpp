// A stable sort that works out each key once. That of libstdc++ 12 draws a warning from clang 19.
#pragma once

#include <map>
#include <vector>

namespace esodiff {

template <typename Item, typename KeyOf>
void order_by(std::vector<Item>& items, KeyOf key_of) {
  std::multimap<decltype(key_of(items.front())), Item> ordered;
  for (Item& item : items) {
    auto key = key_of(item);
    ordered.emplace(std::move(key), std::move(item));
  }
  items.clear();
  for (auto& [key, item] : ordered) {
    items.push_back(std::move(item));
  }
}

}  // namespace esodiff
