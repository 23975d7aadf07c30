#include "sim/cli/progress_bar.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <cmath>
#include <iostream>

namespace evram::cli {

ProgressBar::ProgressBar(bool wanted) : enabled_(wanted && isatty(STDERR_FILENO) != 0) {}

void ProgressBar::show(double share) {
  const Clock::time_point now = Clock::now();
  if (!enabled_ || now < next_) return;
  next_ = now + std::chrono::milliseconds(200);
  visible_ = true;
  std::cerr << "\r" + progress_line(share, std::chrono::duration<double>(now - start_).count()) + "\x1B[K";
}

void ProgressBar::clear() {
  if (visible_) std::cerr << "\r\x1B[K";
  visible_ = false;
}

std::string progress_line(double share, double seconds_so_far) {
  constexpr int width = 30;
  std::string bar = fmt::format("[{:<{}}] {:3.0f} %", std::string(static_cast<int>(share * width), '#'), width,
                                std::floor(share * 100));
  if (share <= 0) return bar;
  const double left = std::ceil(seconds_so_far * (1 - share) / share);
  if (left < 100) return fmt::format("{}  {:.0f} s left", bar, left);
  return left < 6000 ? fmt::format("{}  {:.0f} min left", bar, left / 60)
                     : fmt::format("{}  {:.1f} h left", bar, left / 3600);
}

}  // namespace evram::cli
