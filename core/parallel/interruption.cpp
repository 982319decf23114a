#include "core/parallel/interruption.hpp"

#include <utility>

namespace polyrate {
namespace {

thread_local const StopFlag* watched_flag = nullptr;

}  // namespace

StopScope::StopScope(const StopFlag* flag) : before_(std::exchange(watched_flag, flag)) {}

StopScope::~StopScope() {
  watched_flag = before_;
}

const StopFlag* StopScope::current() {
  return watched_flag;
}

bool is_interrupted() {
  return watched_flag != nullptr && *watched_flag;
}

void throw_if_interrupted() {
  if (is_interrupted()) throw Interrupted();
}

}  // namespace polyrate
