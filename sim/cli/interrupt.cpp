#include "sim/cli/interrupt.hpp"

#include <atomic>
#include <csignal>
#include <ctime>

namespace evram::cli {
namespace {

// When the first signal came, in seconds, or 0. A signal handler can reach nothing but a global.
std::atomic<std::time_t> first_signal = 0;

void note_signal(int signal) {
  const std::time_t now = std::time(nullptr);
  std::time_t first = 0;
  const bool is_first = first_signal.compare_exchange_strong(first, now);
  if (is_first || signal != SIGINT) return;
  // One request often comes twice in a moment, from the terminal and from a parent such as `timeout`.
  if (now - first < 2) return;
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

void handle_with(void (*handler)(int)) {
  struct sigaction action = {};
  action.sa_handler = handler;
  action.sa_flags = SA_RESTART;
  for (const int signal : {SIGINT, SIGTERM}) sigaction(signal, &action, nullptr);
}

}  // namespace

Interrupts::Interrupts() {
  first_signal = 0;
  handle_with(note_signal);
}

Interrupts::~Interrupts() { handle_with(SIG_DFL); }

bool Interrupts::requested() { return first_signal != 0; }

}  // namespace evram::cli
