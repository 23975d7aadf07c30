// A result, or the reason why there is none, kept so that nothing is tried twice.
#pragma once

#include <optional>
#include <string>
#include <utility>

#include "analytics/work.hpp"

namespace evram::exact {

/// Its message becomes the note of every measure that needed the result.
using analytics::Unsolved;

template <class T>
class Attempt {
 public:
  Attempt() = default;

  /// Holds what `make()` returns, or the message of the Unsolved that it throws.
  template <class Make>
  static Attempt of(const Make& make) {
    Attempt attempt;
    try {
      attempt.value_.emplace(make());
    } catch (const Unsolved& unsolved) {
      attempt.reason_ = unsolved.what();
    }
    return attempt;
  }

  /// The result. Throws that Unsolved again, if there was one.
  const T& get() const {
    if (!value_) throw Unsolved(reason_);
    return *value_;
  }

 private:
  std::optional<T> value_;
  std::string reason_;
};

/// Looks `key` up in a map of attempts, and calls `make` if it is new.
template <class Map, class Make>
const auto& memoise(Map& attempts, const typename Map::key_type& key, const Make& make) {
  auto found = attempts.find(key);
  if (found == attempts.end()) found = attempts.emplace(key, Map::mapped_type::of(make)).first;
  return found->second.get();
}

}  // namespace evram::exact
