#include "sim/study/solutions.hpp"

#include <string>
#include <type_traits>
#include <utility>

namespace evram::study {
namespace {

/// Calls `copy_bytes` on each field of a value, to write it to a message or to read it from one. All ranks run the same
/// program, so their layouts agree.
template <class CopyBytes, class T>
void transfer(CopyBytes& copy_bytes, T& value) {
  const auto fields = [&](auto&... each) { (transfer(copy_bytes, each), ...); };
  if constexpr (std::is_trivially_copyable_v<T>) {
    copy_bytes(&value, sizeof(value));
  } else if constexpr (std::is_same_v<T, exact::Value>) {
    fields(value.points, value.note);
  } else if constexpr (std::is_same_v<T, exact::LongRunValue>) {
    fields(value.kind, value.subject, value.name, value.unit, value.axis, value.value);
  } else if constexpr (std::is_same_v<T, exact::ChainReport>) {
    fields(value.subject, value.states, value.transitions, value.method, value.residual);
  } else if constexpr (std::is_same_v<T, exact::Solution>) {
    fields(value.values, value.long_run, value.chains);
  } else {
    std::size_t size = value.size();
    fields(size);
    value.resize(size);
    for (auto& item : value) fields(item);
  }
}

}  // namespace

Solutions::Solutions(const model::Experiment& experiment, exact::Options options)
    : experiment_(experiment), options_(std::move(options)), solutions_(experiment.points.size()) {}

std::vector<std::function<void()>> Solutions::tasks(Share share) {
  std::vector<std::function<void()>> list;
  for (std::size_t point = share.index; point < solutions_.size(); point += share.count)
    list.emplace_back(
        [this, point] { solutions_[point] = exact::solve(experiment_.points[point].scenario, options_); });
  return list;
}

void Solutions::solve(const Threads& threads, Share share) {
  const auto list = tasks(share);
  threads.in_order(static_cast<int>(list.size()), [&](int i) { list[i](); });
}

void Solutions::gather(const Ranks& ranks) {
  std::string own;
  auto write = [&](const void* from, std::size_t size) { own.append(static_cast<const char*>(from), size); };
  for (std::size_t point = 0; point < solutions_.size(); ++point) {
    std::optional<exact::Solution>& solution = solutions_[point];
    if (ranks.leads() || !solution) continue;
    transfer(write, point);
    transfer(write, *solution);
  }

  for (const std::string& message : ranks.gather(own)) {
    std::size_t offset = 0;
    auto read = [&](void* to, std::size_t size) { offset += message.copy(static_cast<char*>(to), size, offset); };
    while (offset < message.size()) {
      std::size_t point = 0;
      transfer(read, point);
      transfer(read, solutions_.at(point).emplace());
    }
  }
}

}  // namespace evram::study
