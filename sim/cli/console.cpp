#include "sim/cli/console.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <cmath>
#include <iostream>

#include "sim/study/ranks.hpp"

namespace evram::cli {
namespace {

constexpr const char* erase_to_end_of_line = "\x1B[K";

std::string progress_line(double share, double seconds_so_far) {
  constexpr int width = 30;
  std::string bar = fmt::format("[{:<{}}] {:3.0f} %", std::string(static_cast<int>(share * width), '#'), width,
                                std::floor(share * 100));
  if (share <= 0) return bar;
  const double seconds_left = std::ceil(seconds_so_far * (1 - share) / share);
  if (seconds_left < 100) return fmt::format("{}  {:.0f} s left", bar, seconds_left);
  if (seconds_left < 6000) return fmt::format("{}  {:.0f} min left", bar, seconds_left / 60);
  return fmt::format("{}  {:.1f} h left", bar, seconds_left / 3600);
}

}  // namespace

void print_warning(const std::string& warning) {
  if (!study::Ranks::is_follower()) std::cerr << "warning: " << warning << '\n';
}

Console::Console() : has_bar_(isatty(STDERR_FILENO) != 0 && !study::Ranks::is_follower()) {}

void Console::note(const std::string& line) {
  clear_progress();
  std::cerr << line << '\n';
}

void Console::show_progress(const Progress& progress) {
  const Clock::time_point now = Clock::now();
  if (progress.step != step_) {
    step_ = progress.step;
    step_start_ = now;
    next_drawing_ = now + std::chrono::milliseconds(700);
  }
  if (progress.share >= 1) {
    clear_progress();
  } else if (has_bar_ && now >= next_drawing_) {
    next_drawing_ = now + std::chrono::milliseconds(200);
    is_bar_visible_ = true;
    const double seconds_so_far = std::chrono::duration<double>(now - step_start_).count();
    std::cerr << "\r" + progress_line(progress.share, seconds_so_far) + erase_to_end_of_line;
  }
}

void Console::clear_progress() {
  if (is_bar_visible_) std::cerr << '\r' << erase_to_end_of_line;
  is_bar_visible_ = false;
}

}  // namespace evram::cli
