#include "core/diagnostics/mistakes.hpp"

#include <algorithm>

namespace polyrate {
namespace {
constexpr std::size_t most_messages = 100;
}

void Mistakes::add(const InputError& error) {
  ++count_;
  if (messages_.size() > most_messages) return;
  if (std::find(messages_.begin(), messages_.end(), error.what()) != messages_.end()) return;
  messages_.emplace_back(messages_.size() < most_messages ? error.what()
                                                          : "more mistakes follow these");
}

void Mistakes::throw_if_any() const {
  if (messages_.empty()) return;
  std::string text;
  for (const std::string& message : messages_) text += (text.empty() ? "" : "\n") + message;
  InputError all(text);
  all.has_location_ = true;  // each line names its own
  throw InputError(all);
}

}  // namespace polyrate
