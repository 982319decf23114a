#include "studies/cli/ranks/last_words.hpp"

#include <csignal>
#include <string_view>

#include <unistd.h>

namespace polyrate {
namespace {

void say_in_handler(std::string_view text) {
  [[maybe_unused]] const auto written = ::write(STDERR_FILENO, text.data(), text.size());
}

template <bool cached>
void on_termination(int signal) {
  say_in_handler(
      "The job was stopped from outside, or because a rank died. A rank that is killed by signal 9 "
      "has often run out of memory: lower --memory, or raise --ranks-per-case.\n");
  if (cached) say_in_handler("Finished cases are in the cache. Run the same command to resume.\n");
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

}  // namespace

void explain_termination(bool cached) {
  std::signal(SIGTERM, cached ? on_termination<true> : on_termination<false>);
}

}  // namespace polyrate
