#include "reports/json.hpp"

#include <charconv>
#include <cmath>
#include <limits>
#include <utility>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "core/diagnostics/errors.hpp"
#include "core/diagnostics/unknown_name.hpp"
#include "core/io/input_file.hpp"
#include "reports/formats.hpp"
#include "reports/json/consistency.hpp"
#include "reports/json/members.hpp"
#include "reports/text/unicode.hpp"
#include "reports/verdict_lines.hpp"

namespace polyrate {
namespace stored {

// Pictures go to the cache and to other ranks, but are no part of results.json.
void fields(auto& field, Is<SolutionPicture> auto& picture) {
  field("low", picture.box.low);
  field("high", picture.box.high);
  field("width", picture.width);
  field("height", picture.height);
  field("solution", picture.solution);
  field("error", picture.error);
  field("slices", picture.slices);
}

}  // namespace stored

namespace {

using Json = nlohmann::ordered_json;
using Pixels = std::vector<float>;

constexpr std::size_t most_bytes = std::size_t{256} << 20;
constexpr std::size_t most_depth = 64;
constexpr int most_keys = 10'000;

template <class T>
concept Optional = requires(T value) {
  value.has_value();
};
template <class T>
concept Map = requires {
  typename T::mapped_type;
};
template <class T>
concept List = std::same_as<T, std::vector<typename T::value_type>>;

template <class T>
Json encode(const T& value) {
  if constexpr (std::is_floating_point_v<T>) {
    // JSON has no numbers for these.
    if (std::isfinite(value)) return value;
    return std::isnan(value) ? "nan" : (value > 0 ? "inf" : "-inf");
  } else if constexpr (std::is_integral_v<T> || std::same_as<T, std::string>) {
    return value;
  } else if constexpr (std::is_enum_v<T>) {
    return stored::names(value).at(static_cast<std::size_t>(value));
  } else if constexpr (Optional<T>) {
    return value ? encode(*value) : Json();
  } else if constexpr (std::same_as<T, Pixels>) {
    const auto* bytes = reinterpret_cast<const std::uint8_t*>(value.data());
    return Json::binary({bytes, bytes + value.size() * sizeof(float)});
  } else if constexpr (List<T>) {
    Json list = Json::array();
    for (const auto& item : value) list.push_back(encode(item));
    return list;
  } else {
    Json object = Json::object();
    // Its members are copied, with all that they hold, whenever an object grows.
    object.get_ref<Json::object_t&>().reserve(std::same_as<T, Measurement> ? 4 : 20);
    if constexpr (Map<T>) {
      for (const auto& [key, item] : value) object[fmt::format("{}", key)] = encode(item);
    } else {
      const auto field = [&](const char* key, const auto& member, auto... /*added*/) {
        object[key] = encode(member);
      };
      stored::fields(field, value);
    }
    return object;
  }
}

/// Where a value is in the file, as a chain that is spelt out only for an error.
struct Place {
  const Place* parent = nullptr;
  std::string_view key;
  std::size_t index = 0;  ///< in a list, where `key` is empty

  [[nodiscard]] std::string path() const {
    if (parent == nullptr) return "";
    if (key.empty()) return fmt::format("{}[{}]", parent->path(), index);
    return parent->path() + '.' + printable(key);
  }

  void require(bool holds, std::string_view what) const {
    if (!holds) throw InputError(fmt::format("{} must be {}", path(), what));
  }
};

double decode_number(const Json& json, const Place& place) {
  if (json.is_number()) return json.get<double>();
  if (json == "nan") return std::numeric_limits<double>::quiet_NaN();
  place.require(json == "inf" || json == "-inf", "a number");
  return (json == "inf" ? 1 : -1) * std::numeric_limits<double>::infinity();
}

template <class T>
void decode(const Json& json, const Place& place, T& value);

template <class T>
void decode_members(const Json& json, const Place& place, T& value) {
  place.require(json.is_object(), "an object");
  if constexpr (Map<T>) {
    for (const auto& [text, item] : json.get_ref<const Json::object_t&>()) {
      const Place inner{&place, text};
      typename T::key_type key{};
      if constexpr (std::is_integral_v<typename T::key_type>) {
        const auto read = std::from_chars(text.data(), text.data() + text.size(), key);
        inner.require(read.ec == std::errc() && *read.ptr == '\0', "named by a whole number");
      } else {
        key = text;
      }
      decode(item, inner, value[key]);
    }
  } else {
    const auto field = [&](const char* key, auto& member, auto... added) {
      const auto found = json.find(key);
      if (found == json.end() && sizeof...(added) > 0) return;
      const Place inner{&place, key};
      inner.require(found != json.end(), "present");
      decode(*found, inner, member);
    };
    stored::fields(field, value);
  }
}

template <class T>
void decode(const Json& json, const Place& place, T& value) {
  if constexpr (std::is_floating_point_v<T>) {
    value = decode_number(json, place);
  } else if constexpr (std::same_as<T, bool>) {
    place.require(json.is_boolean(), "true or false");
    value = json.get<bool>();
  } else if constexpr (std::is_integral_v<T>) {
    const double number = json.is_number() ? json.get<double>() : 0.5;
    place.require(number == std::floor(number) &&
                      std::abs(number) < static_cast<double>(std::numeric_limits<T>::max()),
                  "a whole number of ordinary size");
    value = json.get<T>();
  } else if constexpr (std::same_as<T, std::string>) {
    place.require(json.is_string(), "text");
    value = json.get<std::string>();
  } else if constexpr (std::is_enum_v<T>) {
    std::string name;
    decode(json, place, name);
    const auto names = stored::names(T{});
    const auto found = std::find(names.begin(), names.end(), name);
    if (found == names.end()) {
      throw InputError(place.path() + ": " +
                       unknown_name("name", printable(name), {names.begin(), names.end()}));
    }
    value = static_cast<T>(found - names.begin());
  } else if constexpr (Optional<T>) {
    if (json.is_null()) return;
    value = typename T::value_type{};
    decode(json, place, *value);
  } else if constexpr (std::same_as<T, Pixels>) {
    const Json::binary_t& bytes = json.get_binary();
    value.resize(bytes.size() / sizeof(float));
    std::copy(bytes.begin(), bytes.end(), reinterpret_cast<std::uint8_t*>(value.data()));
  } else if constexpr (List<T>) {
    place.require(json.is_array(), "a list");
    for (const Json& item : json) {
      const Place inner{&place, "", value.size()};
      decode(item, inner, value.emplace_back());
    }
  } else {
    decode_members(json, place, value);
  }
}

/// The library recurses to copy a value, and searches an object's keys one by one.
void check_limits(std::string_view text) {
  std::vector<int> keys;
  bool quoted = false;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char c = text[i];
    if (c == '"') quoted = !quoted;
    if (quoted) {
      i += c == '\\' ? 1 : 0;
    } else if (c == '[' || c == '{') {
      keys.push_back(0);
    } else if (!keys.empty() && (c == ']' || c == '}')) {
      keys.pop_back();
    } else if (!keys.empty() && c == ':' && ++keys.back() > most_keys) {
      throw InputError(fmt::format("an object has more than {} keys", most_keys));
    }
    if (keys.size() > most_depth) {
      throw InputError(fmt::format("it is nested more than {} deep", most_depth));
    }
  }
}

Json parse_json(std::string_view text) {
  check_limits(text);
  try {
    return Json::parse(text);
  } catch (const Json::exception& error) {
    const std::string_view message = error.what();
    throw InputError(printable(message.substr(message.find("] ") + 2, 200)));
  }
}

/// A file without `solver` tells it by its method, or by the degrees r that only ours has.
void recover_solver(StudyResult& study) {
  SolverKind& solver = study.info.solver;
  if (study.info.method == "command") solver = SolverKind::command;
  if (study.info.method == "callback") solver = SolverKind::callback;
  for (const Series& series : study.series) {
    for (const CaseResult& result : series.cases) {
      if (!result.cells_by_r.empty()) solver = SolverKind::builtin;
    }
  }
}

}  // namespace

std::string to_cbor(const std::map<int, CaseResult>& cases) {
  Json unstored = Json::array();
  for (const auto& entry : cases) {
    unstored.push_back(encode(entry.second.picture));
    unstored.push_back(encode(entry.second.probes));
  }
  std::string bytes;
  Json::to_cbor(Json::array({encode(cases), std::move(unstored)}), bytes);
  return bytes;
}

std::map<int, CaseResult> cases_from_cbor(std::string_view bytes) {
  const Json json = Json::from_cbor(bytes);
  std::map<int, CaseResult> cases;
  decode(json[0], {}, cases);
  auto unstored = json[1].begin();
  for (auto& entry : cases) {
    decode(*unstored++, {}, entry.second.picture);
    decode(*unstored++, {}, entry.second.probes);
  }
  return cases;
}

std::string to_json(const RunResults& results) {
  Json json = Json::object();
  json.get_ref<Json::object_t&>().reserve(16);
  json["format_version"] = stored::format_version;
  json["status"] = name_of(summary_of(results).verdict);
  const auto field = [&](const char* key, const auto& member, auto... /*added*/) {
    json[key] = encode(member);
  };
  stored::fields(field, results);
  for (const Comparison& comparison : comparisons_of(results)) {
    Json names = Json::array();
    for (const StudyResult* variant : comparison.variants) names.push_back(variant->info.name);
    json["comparisons"].push_back({{"name", comparison.common.info.name},
                                   {"variants", std::move(names)},
                                   {"targets", encode(races_of(comparison))}});
  }
  json["resolved_suite"] =
      results.resolved_suite.empty() ? Json() : Json::parse(results.resolved_suite);
  return json.dump(1, ' ', false, Json::error_handler_t::replace) + '\n';
}

RunResults parse_results(std::string_view text, const std::string& name) {
  int version = 0;
  try {
    const Json json = parse_json(text);
    const Place top;
    if (!json.contains("format_version")) throw InputError("it has no format_version");
    decode(json["format_version"], {&top, "format_version"}, version);
    if (version <= stored::format_version) {
      Place{&top, "format_version"}.require(version >= 1, "at least 1");
      RunResults results;
      decode(json, top, results);
      const auto suite = json.find("resolved_suite");
      if (suite != json.end() && !suite->is_null()) results.resolved_suite = suite->dump();
      check_consistency(results);
      for (std::size_t i = 0; i < results.studies.size(); ++i) {
        if (!json["studies"][i].contains("solver")) recover_solver(results.studies[i]);
      }
      return results;
    }
  } catch (const InputError& error) {
    throw InputError({name}, fmt::format("damaged, or not a results.json of polyrate: {}. Run the "
                                         "suite again to make a new one.",
                                         error.what()));
  }
  throw InputError({name}, fmt::format("format_version {} is newer than this polyrate, which reads "
                                       "up to {}. Update polyrate.",
                                       version, stored::format_version));
}

RunResults read_results(const std::filesystem::path& path) {
  const std::string bytes = read_bytes(path, most_bytes);
  // Decoding would alter a minus sign in a title, so it is kept for files that were saved again.
  const bool as_written = bytes.starts_with("{\n \"");
  return parse_results(as_written ? bytes : decode_text(bytes, path.string()), path.string());
}

void json_files(const RunResults& results, ReportFiles& files) {
  files.push_back({"results.json", to_json(results)});
}

}  // namespace polyrate
