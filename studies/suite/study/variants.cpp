#include "studies/suite/study/variants.hpp"

#include <algorithm>
#include <cctype>

#include <fmt/format.h>

#include "core/diagnostics/unknown_name.hpp"
#include "core/methods/scheme.hpp"
#include "manufactured/meshes/family.hpp"
#include "studies/suite/limits.hpp"

namespace polyrate {
namespace {

YamlNode* entry_of(YamlNode* map, std::string_view key) {
  if (map == nullptr || map->kind != YamlNode::Kind::map) return nullptr;
  const auto found = std::find_if(map->items.begin(), map->items.end(),
                                  [&](const YamlNode& entry) { return entry.key == key; });
  return found == map->items.end() ? nullptr : &*found;
}

void remove_entry(YamlNode* map, std::string_view key) {
  if (map == nullptr) return;
  std::erase_if(map->items, [&](const YamlNode& entry) { return entry.key == key; });
}

std::string without_spaces(std::string text) {
  std::erase_if(text, [](unsigned char c) { return std::isspace(c) != 0; });
  return text;
}

/// The values that one key lists; none if it holds no list.
class Alternatives {
 public:
  Alternatives(const YamlNode* map, std::string_view key, Mistakes& mistakes) : key_(key) {
    const YamlNode* list = map != nullptr ? map->find(key) : nullptr;
    if (list == nullptr || list->kind != YamlNode::Kind::list) return;
    if (list->items.size() > most_variants) {
      throw InputError(list->where, fmt::format("the list passes the limit of {}", most_variants));
    }
    for (const YamlNode& item : list->items) {
      mistakes.attempt(item.where, [&] {
        std::string name = without_spaces(scalar_of(item));
        if (std::count(names_.begin(), names_.end(), name) > 0) {
          throw InputError(fmt::format("'{}' lists {} twice", key, name));
        }
        names_.push_back(std::move(name));
        items_.push_back(&item);
      });
    }
  }

  [[nodiscard]] std::string_view key() const { return key_; }
  [[nodiscard]] const std::vector<std::string>& names() const { return names_; }
  [[nodiscard]] std::size_t count() const { return std::max<std::size_t>(1, names_.size()); }

  /// Puts value `index` in place of the list, and returns its name.
  std::string choose(YamlNode* map, std::size_t index) const {
    if (items_.empty()) return "";
    YamlNode& entry = *entry_of(map, key_);
    YamlNode value = *items_[index];
    value.key = entry.key;
    value.key_where = entry.key_where;
    entry = std::move(value);
    return names_[index];
  }

 private:
  std::string_view key_;
  std::vector<const YamlNode*> items_;
  std::vector<std::string> names_;
};

bool has_no_r(const std::string& name) {
  return std::any_of(methods.begin(), methods.end(), [&](const Method& method) {
    return method.name == name && method.reconstructs;
  });
}

/// None for a name that is no family's, which read_study() reports.
std::vector<std::string> options_of_family(const std::string& name) {
  try {
    std::vector<std::string> options = find_family(name).options;
    if (std::count(options.begin(), options.end(), "seed") > 0) options.emplace_back("seeds");
    return options;
  } catch (const InputError&) {
    return {};
  }
}

class Multiplication {
 public:
  Multiplication(const YamlNode& study, Mistakes& mistakes)
      : study_(study),
        mistakes_(mistakes),
        families_(study.find("mesh"), "family", mistakes),
        methods_(&study, "method", mistakes),
        degrees_(&study, "r", mistakes) {}

  std::vector<StudyKeys> variants() {
    for (std::size_t family = 0; family < families_.count(); ++family) {
      for (std::size_t method = 0; method < methods_.count(); ++method) add(family, method);
    }
    for (StudyKeys& keys : made_) select_overrides(keys);
    for (const YamlNode* when : conditions_of_overrides(study_)) {
      if (std::none_of(made_.begin(), made_.end(),
                       [&](const StudyKeys& keys) { return meets(*keys.variant, *when); })) {
        mistakes_.add(when->where,
                      "this override matches no variant of the study. Check its values.");
      }
    }
    for (StudyKeys& keys : made_) {
      if (families_.count() == 1) keys.variant->family.clear();
      if (methods_.count() == 1) keys.variant->method.clear();
      if (degrees_.count() == 1) keys.variant->r.clear();
      if (made_.size() == 1) keys.variant.reset();
    }
    return std::move(made_);
  }

 private:
  /// Adds the variants of one family and method.
  void add(std::size_t family, std::size_t method) {
    StudyKeys keys{study_, &study_, Variant{}};
    YamlNode* mesh = entry_of(&keys.node, "mesh");
    keys.variant->family = families_.choose(mesh, family);
    remove_others_options(mesh, keys.variant->family);
    keys.variant->method = methods_.choose(&keys.node, method);

    const YamlNode* chosen = keys.node.find("method");
    if (chosen == nullptr || !has_no_r(chosen->text)) {
      for (std::size_t r = 0; r < degrees_.count(); ++r) {
        StudyKeys own = keys;
        own.variant->r = degrees_.choose(&own.node, r);
        keep(std::move(own));
      }
      return;
    }
    if (std::all_of(methods_.names().begin(), methods_.names().end(), has_no_r)) {
      // Of two values one is not `auto`, and is refused.
      degrees_.choose(&keys.node, degrees_.count() > 1 && degrees_.names()[0] == "auto" ? 1 : 0);
    } else {
      for (const char* key : {"q", "r"}) {
        remove_entry(&keys.node, key);
        remove_entry(entry_of(&keys.node, "reference"), key);
      }
    }
    keep(std::move(keys));
  }

  void keep(StudyKeys keys) {
    if (made_.size() == most_variants) {
      throw InputError(fmt::format(
          "these lists multiply out past the limit of {} variants in a study", most_variants));
    }
    keys.is_first = made_.empty();
    made_.push_back(std::move(keys));
  }

  void remove_others_options(YamlNode* mesh, const std::string& family) const {
    if (families_.count() == 1) return;
    const std::vector<std::string> own = options_of_family(family);
    for (const std::string& other : families_.names()) {
      for (const std::string& option : options_of_family(other)) {
        if (std::count(own.begin(), own.end(), option) == 0) remove_entry(mesh, option);
      }
    }
  }

  /// Each `when` that is well formed.
  static std::vector<const YamlNode*> conditions_of_overrides(const YamlNode& study) {
    std::vector<const YamlNode*> conditions;
    const YamlNode* overrides = study.find("overrides");
    if (overrides == nullptr || overrides->items.empty()) return conditions;
    for (const YamlNode* item : items_of(*overrides)) {
      if (const YamlNode* when = item->find("when")) conditions.push_back(when);
    }
    return conditions;
  }

  /// A key that the study does not list is left to be a parameter.
  [[nodiscard]] bool meets(const Variant& variant, const YamlNode& when) const {
    const auto allows = [&](const Alternatives& listed, const std::string& chosen) {
      const YamlNode* values = listed.names().empty() ? nullptr : when.find(listed.key());
      bool allowed = false;
      const auto read = [&] {
        for (const YamlNode* item : items_of(*values)) {
          const std::string name = without_spaces(scalar_of(*item));
          allowed = allowed || name == chosen;
          if (std::count(listed.names().begin(), listed.names().end(), name) > 0) continue;
          throw InputError(item->where, unknown_name(listed.key(), name, listed.names()));
        }
      };
      return values == nullptr || !mistakes_.attempt(values->where, read) || allowed;
    };
    return allows(families_, variant.family) && allows(methods_, variant.method) &&
           allows(degrees_, variant.r);
  }

  /// Keeps the overrides that are meant for this variant, with their other conditions.
  void select_overrides(StudyKeys& keys) const {
    YamlNode* overrides = entry_of(&keys.node, "overrides");
    if (overrides == nullptr || overrides->items.empty()) return;
    const auto is_for_another = [&](const YamlNode& item) {
      const YamlNode* when = item.find("when");
      return when != nullptr && !meets(*keys.variant, *when);
    };
    const auto settle = [&](YamlNode& item) {
      for (const Alternatives* listed : {&families_, &methods_, &degrees_}) {
        if (!listed->names().empty()) remove_entry(entry_of(&item, "when"), listed->key());
      }
    };
    if (overrides->kind == YamlNode::Kind::list) {
      std::erase_if(overrides->items, is_for_another);
      std::for_each(overrides->items.begin(), overrides->items.end(), settle);
    } else if (is_for_another(*overrides)) {
      overrides->items.clear();
    } else {
      settle(*overrides);
    }
    if (overrides->items.empty()) remove_entry(&keys.node, "overrides");
  }

  const YamlNode& study_;
  Mistakes& mistakes_;
  Alternatives families_;
  Alternatives methods_;
  Alternatives degrees_;
  std::vector<StudyKeys> made_;
};

}  // namespace

std::vector<StudyKeys> variants_of(const YamlNode& study, Mistakes& mistakes) {
  return Multiplication(study, mistakes).variants();
}

std::string name_suffix(const Variant& variant) {
  constexpr std::size_t longest_formula = 40;
  std::string suffix;
  const std::string r = variant.r.empty() ? "" : "r-" + variant.r.substr(0, longest_formula);
  for (const std::string& part : {variant.family, variant.method, r}) {
    if (!part.empty()) suffix += '-' + part;
  }
  const auto is_unsafe = [](unsigned char c) {
    return c >= 128 || (std::isalnum(c) == 0 && c != '-' && c != '+');
  };
  std::replace_if(suffix.begin(), suffix.end(), is_unsafe, '_');
  return suffix;
}

}  // namespace polyrate
