#include "studies/cli/progress.hpp"

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <memory>

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "reports/text/unicode.hpp"

namespace polyrate {
namespace {

constexpr const char* wipe = "\r\x1b[K";
constexpr double seconds_between_bars = 0.05;
constexpr double most_seconds_between_lines = 60;

std::string duration(double seconds) {
  const auto whole = static_cast<long>(std::min(std::ceil(seconds), 1e9));
  if (whole < 100) return fmt::format("{} s", whole);
  const long minutes = (whole + 30) / 60;
  return minutes < 100 ? fmt::format("{} min", minutes)
                       : fmt::format("{} h {} min", minutes / 60, minutes % 60);
}

int terminal_width() {
  winsize size{};
  return ::ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

/// A line that wrapped could not be wiped.
std::string_view cut_to_width(std::string_view line, int width) {
  std::string_view rest = line;
  for (int used = 0; !rest.empty() && used < width - 2;) {
    const char* start = rest.data();
    take_character(rest);
    used += display_width({start, rest.data()});
  }
  return line.substr(0, line.size() - rest.size());
}

class Printer {
 public:
  Printer() = default;
  Printer(const Printer&) = delete;
  Printer& operator=(const Printer&) = delete;
  ~Printer() { wipe_bar(); }

  void show(const Progress& progress) {
    const double now = std::chrono::duration<double>(Clock::now() - start_).count();
    const double fraction = progress.fraction > 0 ? std::min(progress.fraction, 1.0) : 0;
    const bool finished = progress.done >= progress.total;
    std::string status = fmt::format("{}/{} cases", progress.done, progress.total);
    if (fraction > 0 && !finished) {
      status += fmt::format(", {} left", duration(now * (1 - fraction) / fraction));
    }
    if (!terminal_) {
      log(status, fraction, finished, now);
    } else if (finished) {
      wipe_bar();
    } else if (!bar_shown_ || now - last_shown_ >= seconds_between_bars) {
      draw_bar(status + "  " + printable(progress.label), fraction);
      last_shown_ = now;
    }
  }

 private:
  using Clock = std::chrono::steady_clock;

  /// A line for each quarter of the work, and one a minute so that a long run shows life.
  void log(const std::string& status, double fraction, bool finished, double now) {
    const int quarter = finished ? 4 : std::min(3, static_cast<int>(4 * fraction));
    if (quarter <= last_quarter_ && now - last_shown_ < most_seconds_between_lines) return;
    last_quarter_ = quarter;
    last_shown_ = now;
    std::fprintf(stderr, "[%3d%%] %s\n", finished ? 100 : static_cast<int>(100 * fraction),
                 status.c_str());
  }

  void draw_bar(const std::string& status, double fraction) {
    const int width = terminal_width();
    const int length = std::min(24, width / 4);
    const std::string filled(static_cast<std::size_t>(fraction * length), '#');
    const std::string line = fmt::format("[{:.<{}}] {}", filled, length, status);
    std::fputs(fmt::format("{}{}", wipe, cut_to_width(line, width)).c_str(), stderr);
    bar_shown_ = true;
  }

  void wipe_bar() {
    if (bar_shown_) std::fputs(wipe, stderr);
    bar_shown_ = false;
  }

  Clock::time_point start_ = Clock::now();
  bool terminal_ = is_terminal(STDERR_FILENO);
  bool bar_shown_ = false;
  double last_shown_ = 0;
  int last_quarter_ = 0;
};

}  // namespace

std::function<void(const Progress&)> progress_printer(bool quiet) {
  if (quiet) return [](const Progress& /*progress*/) {};
  return [printer = std::make_shared<Printer>()](const Progress& now) { printer->show(now); };
}

bool is_terminal(int descriptor) {
  const char* kind = std::getenv("TERM");
  return ::isatty(descriptor) != 0 && (kind == nullptr || std::string_view(kind) != "dumb");
}

}  // namespace polyrate
