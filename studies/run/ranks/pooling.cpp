#include "studies/run/ranks/pooling.hpp"

#include <algorithm>
#include <array>
#include <cstring>

#include <fmt/format.h>

#include "core/parallel/reductions.hpp"
#include "studies/plan/fingerprint.hpp"

namespace polyrate {
namespace {

/// By rank.
std::vector<std::string> texts_of_all(const Team& team, const std::string& own) {
  const auto words_in = [](std::size_t bytes) { return bytes / sizeof(double) + 1; };
  std::vector<double> words(words_in(own.size()));
  std::memcpy(words.data(), own.data(), own.size());
  words = team.gather(words);
  std::vector<std::string> texts;
  texts.reserve(team.size());
  const double* next = words.data();
  for (const std::size_t size : gathered(&team, std::vector{own.size()})) {
    std::memcpy(texts.emplace_back(size, '\0').data(), next, size);
    next += words_in(size);
  }
  return texts;
}

}  // namespace

CaseResults pooled(const Team& team, const CaseResults& own) {
  const std::vector<std::string> texts = texts_of_all(team, serialize(own));
  CaseResults all;
  for (int rank = 0; rank < team.size(); ++rank) {
    auto theirs = deserialize(texts[rank]);
    if (!theirs) throw SolveError(fmt::format("rank {} runs another build of polyrate", rank));
    all.merge(*theirs);
  }
  return all;
}

std::vector<std::vector<int>> as_on_first_rank(const Team& team,
                                               const std::vector<std::vector<int>>& lists) {
  std::vector<std::array<int, 2>> entries;
  for (int i = 0; team.rank() == 0 && i < std::ssize(lists); ++i) {
    for (const int item : lists[i]) entries.push_back({i, item});
  }
  std::vector<std::vector<int>> first;
  for (const auto [list, item] : gathered(&team, std::move(entries))) {
    first.resize(list + 1);
    first[list].push_back(item);
  }
  return first;
}

void require_same_cases(const Team& team, const Workload& work, std::span<const int> chosen) {
  Fingerprint key;
  for (const int t : chosen) {
    const Case& c = work.cases[t];
    key.add(t).add(c.study.info.name).add(c.level).add(c.draw).add(identity_of(c.scheme));
  }
  const std::vector<std::string> keys = texts_of_all(team, key.hex());
  if (std::count(keys.begin(), keys.end(), keys[0]) == team.size()) return;
  throw SolveError(
      "the ranks differ in the cases that 'levels: auto' adds. Run them on one kind of machine.");
}

}  // namespace polyrate
