#include "studies/solvers/command/process/keeper.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>

#include <poll.h>
#include <sched.h>
#include <sys/prctl.h>
#include <sys/signalfd.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "studies/solvers/command/process/descendants.hpp"

namespace polyrate {
namespace {

constexpr std::size_t keeper_stack_bytes = std::size_t{256} << 10;
constexpr std::chrono::seconds grace(2);

void send_number(int socket, int number) {
  send(socket, &number, sizeof number, MSG_NOSIGNAL);
}

int receive_number(int socket, int fallback) {
  int number = 0;
  ssize_t size = -1;
  while (size < 0) size = recv(socket, &number, sizeof number, 0);  // only a signal fails it
  return size == sizeof number ? number : fallback;
}

/// Our copies would keep the host's pipes and files open, and the sockets of other keepers.
void close_all_but(int one, int other) {
  const int last = std::max(one, other);
  for (int file = 0; file < last; ++file) {
    if (file != one && file != other) close(file);
  }
  closefrom(last + 1);
}

/// Returns when the program has ended, and has sent its status, or when the socket closes.
void watch(pid_t program, int socket) {
  sigset_t children;
  sigemptyset(&children);
  sigaddset(&children, SIGCHLD);
  const int endings = signalfd(-1, &children, SFD_NONBLOCK);
  std::array<pollfd, 2> events{{{socket, POLLIN, 0}, {endings, POLLIN, 0}}};
  while (events[0].revents == 0) {
    int status = 0;
    for (pid_t ended = 0; (ended = waitpid(-1, &status, WNOHANG)) > 0;) {
      if (ended == program) return send_number(socket, status);
    }
    poll(events.data(), events.size(), endings < 0 ? 10 : -1);
    signalfd_siginfo ending{};
    while (read(endings, &ending, sizeof ending) > 0) continue;
  }
}

bool has_children() {
  pid_t ended = 1;
  while (ended > 0) ended = waitpid(-1, nullptr, WNOHANG | __WALL);
  return ended == 0;
}

void end_descendants(pid_t program) {
  const auto send_all = [&](int number) {
    if (!signal_descendants(number)) kill(-program, number);
  };
  if (!has_children()) return;
  send_all(SIGTERM);
  const auto start = std::chrono::steady_clock::now();
  while (has_children()) {
    const auto waited = std::chrono::steady_clock::now() - start;
    // What runs as another user, or hangs in the kernel, is out of reach.
    if (waited > 5 * grace) return;
    if (waited > grace) send_all(SIGKILL);
    poll(nullptr, 0, 5);
  }
}

}  // namespace

Keeper::Keeper(Spawn spawn, int held)
    : spawn_(std::move(spawn)), held_(held), stack_(keeper_stack_bytes) {
  std::array<int, 2> ends{};
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0) {
    start_error_ = errno;
    return;
  }
  our_end_ = ends[0];
  its_end_ = ends[1];
  const auto start = [](void* self) {
    static_cast<const Keeper*>(self)->keep();
    return 0;
  };
  // The keeper leaves all signals blocked, so it never runs a handler of ours.
  sigset_t all;
  sigset_t before;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &before);
  // It shares our memory, since a copy would keep all that other cases hold now, until it ends.
  // Emulators refuse that, and get the copy.
  char* top = stack_.data() + stack_.size();
  id_ = clone(start, top, CLONE_VM, this);
  if (id_ < 0 && errno == EINVAL) id_ = clone(start, top, SIGCHLD, this);
  if (id_ < 0) start_error_ = errno;
  pthread_sigmask(SIG_SETMASK, &before, nullptr);
  close(its_end_);
  if (id_ > 0) start_error_ = receive_number(our_end_, ECHILD);
}

void Keeper::keep() const {
  // A group and a name of its own, so that what is aimed at us spares it.
  setpgid(0, 0);
  prctl(PR_SET_NAME, "keeper");
  prctl(PR_SET_CHILD_SUBREAPER, 1);
  // With SIGCHLD ignored, as a parent may leave it, the program's status would be lost.
  std::signal(SIGCHLD, SIG_DFL);
  close_all_but(its_end_, held_);
  pid_t program = 0;
  const int error = spawn_(program);
  send_number(its_end_, error);
  if (error != 0) return;
  watch(program, its_end_);
  end_descendants(program);
}

bool Keeper::wait_for(std::chrono::milliseconds patience) const {
  pollfd event{our_end_, POLLIN, 0};
  return poll(&event, 1, static_cast<int>(patience.count())) > 0;
}

int Keeper::finish() {
  int status = -1;
  if (id_ > 0) {
    shutdown(our_end_, SHUT_WR);
    status = receive_number(our_end_, -1);
    // The keeper shares our errno, so that cannot tell an interruption from its end.
    for (bool waiting = true; waiting;) {
      waiting = waitpid(id_, nullptr, __WALL) < 0 && waitpid(id_, nullptr, __WALL | WNOHANG) == 0;
    }
  }
  if (our_end_ >= 0) close(our_end_);
  id_ = our_end_ = -1;
  return status;
}

}  // namespace polyrate
