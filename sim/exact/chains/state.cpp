#include "sim/exact/chains/state.hpp"

#include <tuple>
#include <utility>

namespace evram::exact {
namespace {

bool comes_before(const Batch& a, const Batch& b) {
  if (a.place != b.place) return a.place < b.place;
  return !is_line(a.place) && std::tie(a.unit, a.charger) < std::tie(b.unit, b.charger);
}

bool alike(const Batch& a, const Batch& b) { return a.place == b.place && a.unit == b.unit && a.charger == b.charger; }

// Seven bits to a byte, with the eighth set on all but the last.
void put(char*& out, unsigned value) {
  for (; value >= 128; value >>= 7) *out++ = static_cast<char>(value | 128);
  *out++ = static_cast<char>(value);
}

int take(const char*& in) {
  int value = 0;
  for (int shift = 0;; shift += 7) {
    const auto byte = static_cast<unsigned char>(*in++);
    value |= (byte & 127) << shift;
    if (byte < 128) return value;
  }
}

std::string_view encode(const State& state, std::string& buffer) {
  constexpr int most_bytes = 20;  // of a batch
  if (buffer.size() < most_bytes * state.size()) buffer.resize(most_bytes * state.size());
  char* out = buffer.data();
  for (const Batch& batch : state) {
    put(out, batch.place);
    put(out, batch.unit);
    put(out, batch.count);
    if (batch.place == plugged) put(out, batch.charger);
  }
  return {buffer.data(), out};
}

}  // namespace

// An insertion sort: it keeps the order of lines, and a state is nearly sorted after one move.
void normalise(State& state) {
  int size = 0;
  for (const Batch batch : state) {
    if (batch.count == 0) continue;
    int place = size;
    while (place > 0 && comes_before(batch, state[place - 1])) --place;
    if (place > 0 && alike(batch, state[place - 1])) {
      state[place - 1].count += batch.count;
      continue;
    }
    for (int later = size++; later > place; --later) state[later] = state[later - 1];
    state[place] = batch;
  }
  state.resize(size);
}

int StateTable::intern(const State& state) {
  const std::string_view text = encode(state, scratch_);
  const auto hash = static_cast<std::uint32_t>(std::hash<std::string_view>{}(text));
  const std::size_t mask = slots_.size() - 1;
  std::size_t at = hash & mask;
  for (; slots_[at].number != none; at = (at + 1) & mask)
    if (slots_[at].hash == hash && text_of(slots_[at].number) == text) return slots_[at].number;
  slots_[at] = {hash, size()};
  text_ += text;
  starts_.push_back(std::ssize(text_));
  if (2 * starts_.size() > slots_.size()) grow();
  return size() - 1;
}

void StateTable::read(int number, State& state) const {
  state.clear();
  const std::string_view text = text_of(number);
  for (const char* in = text.data(); in != text.data() + text.size();) {
    Batch& batch = state.emplace_back(Batch{take(in), take(in), take(in)});
    if (batch.place == plugged) batch.charger = take(in);
  }
}

std::string_view StateTable::text_of(int number) const {
  return {text_.data() + starts_[number], text_.data() + starts_[number + 1]};
}

void StateTable::grow() {
  const auto old = std::exchange(slots_, std::vector<Slot>(2 * slots_.size()));
  const std::size_t mask = slots_.size() - 1;
  for (const Slot slot : old) {
    if (slot.number == none) continue;
    std::size_t at = slot.hash & mask;
    while (slots_[at].number != none) at = (at + 1) & mask;
    slots_[at] = slot;
  }
}

}  // namespace evram::exact
