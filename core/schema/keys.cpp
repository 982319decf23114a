#include "core/schema/keys.hpp"

#include <algorithm>
#include <span>
#include <stdexcept>

#include <nlohmann/json.hpp>

#include "core/io/embedded_file.hpp"

namespace polyrate {

std::span<const EmbeddedFile> schema_files();

namespace {

using Schema = nlohmann::ordered_json;

const Schema& suite_schema() {
  static const Schema schema = Schema::parse(schema_files().front().text);
  return schema;
}

const Schema* member_of(const Schema& schema, std::string_view name) {
  const auto found = schema.find(std::string(name));
  return found == schema.end() ? nullptr : &*found;
}

/// Adds the keys that lie at `path` below any form of `schema`.
void gather_keys(const Schema* schema, std::string_view path, std::vector<std::string>& keys) {
  if (schema == nullptr) return;
  if (const Schema* reference = member_of(*schema, "$ref")) {
    const Schema::json_pointer target(reference->get<std::string>().substr(1));
    gather_keys(&suite_schema().at(target), path, keys);
  }
  gather_keys(member_of(*schema, "items"), path, keys);
  for (const char* combination : {"allOf", "anyOf", "oneOf"}) {
    if (const Schema* forms = member_of(*schema, combination)) {
      for (const Schema& form : *forms) gather_keys(&form, path, keys);
    }
  }
  const std::string_view step = path.substr(0, path.find('/'));
  const std::string_view rest = path.substr(std::min(step.size() + 1, path.size()));
  if (step == "*") return gather_keys(member_of(*schema, "additionalProperties"), rest, keys);
  const Schema* properties = member_of(*schema, "properties");
  if (properties == nullptr) return;
  if (!step.empty()) return gather_keys(member_of(*properties, step), rest, keys);
  for (auto entry = properties->begin(); entry != properties->end(); ++entry) {
    if (std::find(keys.begin(), keys.end(), entry.key()) == keys.end()) keys.push_back(entry.key());
  }
}

}  // namespace

std::vector<std::string> schema_keys(std::string_view section) {
  const Schema& root = suite_schema();
  const std::string_view name = section.substr(0, section.find('/'));
  std::vector<std::string> keys;
  gather_keys(name.empty() ? &root : member_of(root.at("definitions"), name),
              section.substr(std::min(name.size() + 1, section.size())), keys);
  if (keys.empty()) throw std::logic_error("the schema has no section " + std::string(section));
  return keys;
}

}  // namespace polyrate
