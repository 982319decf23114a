#include "studies/solvers/command/process_group.hpp"

#include <array>
#include <cerrno>
#include <csignal>
#include <mutex>

#include <pthread.h>
#include <sys/wait.h>

#include "core/diagnostics/errors.hpp"

namespace polyrate {
namespace {

constexpr std::array interruptions{SIGINT, SIGTERM, SIGHUP, SIGQUIT};
constexpr pid_t vacant = 0;
constexpr pid_t starting = -1;

std::array<std::atomic<pid_t>, 4096> leaders;
std::atomic<bool> dying;
std::array<struct sigaction, NSIG> earlier_actions;

void on_interruption(int number, siginfo_t* info, void* context) {
  const struct sigaction& earlier = earlier_actions[number];
  const bool fatal = earlier.sa_handler == SIG_DFL;
  if (fatal) dying = true;
  for (const std::atomic<pid_t>& slot : leaders) {
    // A thread that is starting a child has these signals blocked, so it is not this one.
    pid_t leader = slot;
    while (leader == starting) leader = slot;
    if (leader != vacant) kill(-leader, SIGKILL);
  }
  if (fatal) {
    sigaction(number, &earlier, nullptr);
    raise(number);
  } else if ((earlier.sa_flags & SA_SIGINFO) != 0) {
    earlier.sa_sigaction(number, info, context);
  } else {
    earlier.sa_handler(number);
  }
}

void watch_interruptions() {
  for (const int number : interruptions) {
    sigaction(number, nullptr, &earlier_actions[number]);
    if (earlier_actions[number].sa_handler == SIG_IGN) continue;
    struct sigaction action {};
    action.sa_sigaction = on_interruption;
    action.sa_flags = SA_SIGINFO | SA_RESTART;
    sigaction(number, &action, nullptr);
  }
  // With SIGCHLD ignored, as a parent may leave it, a child's exit status would be lost.
  struct sigaction on_child {};
  sigaction(SIGCHLD, nullptr, &on_child);
  if (on_child.sa_handler == SIG_IGN) std::signal(SIGCHLD, SIG_DFL);
}

}  // namespace

ProcessGroup::ProcessGroup(const std::function<pid_t()>& spawn) {
  static std::once_flag once;
  std::call_once(once, watch_interruptions);

  sigset_t blocked;
  sigset_t before;
  sigemptyset(&blocked);
  for (const int number : interruptions) sigaddset(&blocked, number);
  pthread_sigmask(SIG_BLOCK, &blocked, &before);
  for (std::atomic<pid_t>& slot : leaders) {
    if (pid_t expected = vacant; !slot.compare_exchange_strong(expected, starting)) continue;
    slot_ = &slot;
    leader_ = dying ? vacant : spawn();
    slot = leader_;
    break;
  }
  pthread_sigmask(SIG_SETMASK, &before, nullptr);
  if (slot_ == nullptr) throw SolveError("too many programs are running at once. Lower -j.");
}

bool ProcessGroup::leader_has_ended() const {
  // The leader stays a zombie until finish(), so that no stranger can get its id.
  siginfo_t info{};
  return leader_ == vacant || waitid(P_PID, leader_, &info, WEXITED | WNOHANG | WNOWAIT) != 0 ||
         info.si_pid != 0;
}

int ProcessGroup::finish() {
  int status = -1;
  if (leader_ == vacant) return status;
  kill(-leader_, SIGKILL);
  kill(leader_, SIGKILL);  // in case it has left its group
  *slot_ = vacant;
  while (waitpid(leader_, &status, 0) < 0 && errno == EINTR) continue;
  leader_ = vacant;
  return status;
}

}  // namespace polyrate
