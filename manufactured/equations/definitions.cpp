#include "manufactured/equations/definitions.hpp"

#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "manufactured/formula/spelling.hpp"

namespace polyrate {

std::string defined_name(const YamlNode& entry) {
  const auto name = leading_name(entry.key);
  if (!name || name->length != entry.key.size() || name->text == "and" || name->text == "or" ||
      name->text == "not") {
    throw InputError(entry.key_where,
                     fmt::format("'{:.80}' cannot be a name in a formula. Use letters, digits and "
                                 "'_', a letter first, and none of 'and', 'or' and 'not'.",
                                 entry.key));
  }
  return name->text;
}

Definitions::Definitions(Frame& frame) : frame_(&frame) {
  symbols_["I"] = symbols_["identity"] = identity_tensor(frame.size());
  symbols_["n"] = symbols_["normal"] = frame.normal();
}

void Definitions::set(const std::string& name, Expr value) {
  symbols_[name] = TensorExpr(value);
  set_.insert(name);
}

void Definitions::declare(const std::string& name, const YamlNode& node) {
  symbols_.erase(name);
  declared_[name] = {&node};
}

void Definitions::resolve(Mistakes& mistakes,
                          const std::function<TermHook(const std::string&)>& hook_for) {
  std::set<std::string> waiting;
  std::map<std::string, std::size_t> unread;
  std::map<std::string, std::vector<std::string>> users;
  std::vector<std::string> ready;
  for (auto& entry : declared_) {
    Declaration& own = entry.second;
    mistakes.attempt(own.node->where, [&] { own.needs = declared_in(*own.node); });
    for (const std::string& need : own.needs) users[need].push_back(entry.first);
    unread[entry.first] = own.needs.size();
    waiting.insert(entry.first);
    if (own.needs.empty()) ready.push_back(entry.first);
  }
  for (std::size_t next = 0; next < ready.size(); ++next) {
    const std::string name = ready[next];
    const YamlNode& node = *declared_.at(name).node;
    mistakes.attempt(node.where, [&] {
      if (const auto value = read(node, FormulaKind::either, hook_for(name))) {
        symbols_[name] = *value;
      }
    });
    waiting.erase(name);
    for (const std::string& user : users[name]) {
      if (--unread[user] == 0) ready.push_back(user);
    }
  }
  if (!waiting.empty()) mistakes.add(cycle_among(waiting));
}

const TensorExpr* Definitions::find(const std::string& name) const {
  const auto found = symbols_.find(name);
  return found == symbols_.end() ? nullptr : &found->second;
}

std::optional<TensorExpr> Definitions::read(const YamlNode& node, FormulaKind kind,
                                            const TermHook& on_term) const {
  for (const std::string& need : declared_in(node)) {
    if (!symbols_.contains(need)) return std::nullopt;
  }
  if (node.kind != YamlNode::Kind::list || kind == FormulaKind::condition) {
    return parse_tensor_formula(scalar_of(node), node.where, symbols_, *frame_, kind, on_term);
  }
  std::vector<TensorExpr> items;
  for (const YamlNode* item : items_of(node)) {
    items.push_back(read(*item, FormulaKind::number, on_term).value());
  }
  try {
    return frame_->list(items);
  } catch (const InputError& error) {
    throw error.at(node.where);
  }
}

std::set<std::string> Definitions::behind(const YamlNode& node) const {
  std::set<std::string> found = declared_in(node);
  for (std::vector<std::string> open(found.begin(), found.end()); !open.empty();) {
    const Declaration& own = declared_.at(open.back());
    open.pop_back();
    for (const std::string& need : own.needs) {
      if (found.insert(need).second) open.push_back(need);
    }
  }
  return found;
}

std::set<std::string> Definitions::declared_in(const YamlNode& node) const {
  std::set<std::string> found;
  for (const YamlNode& item : node.items) found.merge(declared_in(item));
  for (const std::string& name : symbols_in(node.text, node.where)) {
    if (declared_.contains(name)) found.insert(name);
  }
  return found;
}

InputError Definitions::cycle_among(const std::set<std::string>& waiting) const {
  std::vector<std::string> path{*waiting.begin()};
  while (true) {
    const std::set<std::string>& needs = declared_.at(path.back()).needs;
    const std::string next =
        *std::find_if(needs.begin(), needs.end(),
                      [&](const std::string& need) { return waiting.contains(need); });
    const auto first = std::find(path.begin(), path.end(), next);
    if (first != path.end()) {
      return {declared_.at(next).node->where,
              fmt::format("'{0}' is defined in terms of itself: {1} -> {0}.", next,
                          fmt::join(first, path.end(), " -> "))};
    }
    path.push_back(next);
  }
}

}  // namespace polyrate
