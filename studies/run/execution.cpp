#include "studies/run/execution.hpp"

#include <algorithm>
#include <mutex>

#include "core/parallel/reductions.hpp"
#include "core/results/labels.hpp"
#include "studies/plan/fingerprint.hpp"
#include "studies/run/cache/cache.hpp"
#include "studies/run/ranks/peers.hpp"
#include "studies/run/ranks/pooling.hpp"
#include "studies/run/ranks/splitting.hpp"
#include "studies/run/reference.hpp"
#include "studies/run/schedule/scheduler.hpp"
#include "studies/run/worker.hpp"

namespace polyrate {
namespace {

/// Cases that one job solves in turn.
using Lot = std::vector<int>;

class Execution {
 public:
  Execution(Workload& work, const RunOptions& options)
      : work_(work), options_(options), memory_(static_cast<double>(options.memory)) {
    if (options.cache) cache_.emplace(*options.cache);
  }

  CaseResults run(std::span<const int> chosen) {
    load_cached(chosen);
    open_missing(chosen);
    run_jobs(reference_jobs(), options_.threads, memory_ - reference_bytes_);
    run_jobs(jobs_for(lots_by_mesh(open_, options_.threads)), options_.threads,
             memory_ - reference_bytes_);
    return std::move(results_);
  }

  /// Teams take the cases that they split. As they run out of those, each rank takes whole ones.
  CaseResults run_with(Peers& peers, std::span<const int> chosen) {
    peers_ = &peers;
    const Team& everyone = peers.everyone();
    require_same_cases(everyone, work_, chosen);
    if (peers.is_first_on_its_machine()) load_cached(chosen);
    CaseResults cached = results_ = pooled(everyone, results_);
    open_missing(chosen);
    results_.clear();
    const auto listening = peers.listen([this](int t) { show_progress(t, nullptr); });

    std::vector<int> split;
    std::vector<int> whole;
    std::map<std::string, Lot> by_reference;
    const int team_size = peers.division().team.size();
    for (const int t : open_) {
      const Case& c = work_.cases[t];
      if (c.references.empty()) {
        (is_split(c, team_size) ? split : whole).push_back(t);
      } else {
        // A reference costs more than its cases, so only one rank should solve it.
        by_reference[reference_key(c)].push_back(t);
        references_.try_emplace(&c.series);
      }
    }
    std::vector<Lot> lots = lots_by_mesh(whole, everyone.size() * options_.threads);
    for (auto& entry : by_reference) lots.push_back(std::move(entry.second));
    lots = agreed(std::move(lots));

    solve_in_teams(agreed(lots_by_mesh(split, everyone.size() / team_size)));
    const int pile = peers.new_pile();
    run_drawn_jobs(
        jobs_for(lots), [&] { return peers.draw(pile); }, options_.threads, memory_);
    cached.merge(pooled(everyone, results_));
    return cached;
  }

 private:
  /// What a series' reference came to.
  struct Prepared {
    std::shared_ptr<const Reference> reference;  ///< owns the mesh that `truth` reads
    TrueSolution truth;
    std::string failure;
    const Case* timed_with = nullptr;  ///< the one case that reports the reference's times
  };

  [[nodiscard]] bool is_cached(const Case& c) const { return cache_ && is_cacheable(c.study); }

  void load_cached(std::span<const int> chosen) {
    for (const int t : chosen) {
      const Case& c = work_.cases[t];
      // A field file can only come from a solve.
      const bool usable = is_cached(c) && !(c.study.fields && c.ends_series);
      if (auto result = usable ? cache_->load(c) : std::nullopt) results_[t] = std::move(*result);
    }
  }

  void open_missing(std::span<const int> chosen) {
    for (const int t : chosen) {
      if (results_.contains(t)) continue;
      open_.push_back(t);
      open_seconds_ += work_.cases[t].estimate.seconds;
    }
    progress_.total = static_cast<int>(chosen.size());
    progress_.done = static_cast<int>(results_.size());
  }

  /// A job for each distinct reference.
  std::vector<Job> reference_jobs() {
    std::map<std::string, std::vector<const Case*>> users;
    for (const int t : open_) {
      const Case& c = work_.cases[t];
      if (!c.references.empty() && references_.try_emplace(&c.series).second) {
        users[reference_key(c)].push_back(&c);
      }
    }
    std::vector<Job> jobs;
    for (const auto& entry : users) {
      const Estimate& estimate = entry.second[0]->references[0].estimate;
      reference_bytes_ += 1.5 * estimate.kept_bytes;
      jobs.push_back({estimate.seconds, estimate.bytes,
                      [this, cases = entry.second] { prepare_reference(cases); }});
    }
    return jobs;
  }

  void prepare_reference(const std::vector<const Case*>& cases) {
    std::shared_ptr<const Reference> reference;
    const std::string failure =
        failure_of([&] { reference = std::make_shared<Reference>(cases[0]->references); });
    for (const Case* c : cases) {
      Prepared& own = references_.at(&c->series);
      own.reference = reference;
      if (reference) own.timed_with = cases[0];
      own.failure =
          reference ? failure_of([&] { own.truth = reference->true_solution(c->study); }) : failure;
    }
  }

  /// Cases with one mesh and one scheme share a lot, unless that would leave hands idle.
  [[nodiscard]] std::vector<Lot> lots_by_mesh(std::span<const int> chosen, int hands) const {
    std::map<std::string, std::vector<int>> groups;
    double seconds = 0;
    for (const int t : chosen) {
      const Case& c = work_.cases[t];
      Fingerprint key;
      key.add(c.mesh.key()).add(identity_of(c.scheme));
      // Where times are compared, each case pays for its own set-up.
      if (c.study.info.solver != SolverKind::builtin || is_compared(c.study.info)) key.add(t);
      groups[key.hex()].push_back(t);
      seconds += c.estimate.seconds;
    }
    const double longest = seconds / (hands == 1 ? 1 : 2 * hands);
    std::vector<Lot> lots;
    for (const auto& [key, cases] : groups) {
      for (auto next = cases.begin(); next != cases.end();) {
        Lot& lot = lots.emplace_back();
        double own = 0;
        do {
          own += work_.cases[*next].estimate.seconds;
          lot.push_back(*next++);
        } while (next != cases.end() && own + work_.cases[*next].estimate.seconds <= longest);
      }
    }
    return lots;
  }

  /// With peers, a lot's reference is solved with it.
  [[nodiscard]] bool brings_reference(const Lot& lot) const {
    return peers_ != nullptr && !work_.cases[lot[0]].references.empty();
  }

  Job job_for(const Lot& lot) {
    Job job;
    for (const int t : lot) {
      job.seconds += work_.cases[t].estimate.seconds;
      job.bytes = std::max(job.bytes, work_.cases[t].estimate.bytes);
    }
    if (brings_reference(lot)) {
      const Estimate& reference = work_.cases[lot[0]].references[0].estimate;
      job.seconds += reference.seconds;
      job.bytes = std::max(reference.bytes, job.bytes + 1.5 * reference.kept_bytes);
      job.run = [this, lot] { solve_with_reference(lot); };
    } else {
      job.run = [this, lot] { solve_in_turn(lot); };
    }
    // A timed case has every thread to itself, since a job that exceeds the budget runs alone.
    if (is_compared(work_.cases[lot[0]].study.info)) job.bytes = 2 * memory_;
    return job;
  }

  std::vector<Job> jobs_for(const std::vector<Lot>& lots) {
    std::vector<Job> jobs;
    jobs.reserve(lots.size());
    for (const Lot& lot : lots) jobs.push_back(job_for(lot));
    return jobs;
  }

  /// The first rank's lots, longest first. Another's may differ, with its threads.
  std::vector<Lot> agreed(std::vector<Lot> lots) {
    std::multimap<double, Lot, std::greater<>> by_length;
    for (const Lot& lot : lots) by_length.emplace(job_for(lot).seconds, lot);
    lots.clear();
    for (auto& entry : by_length) lots.push_back(std::move(entry.second));
    return as_on_first_rank(peers_->everyone(), lots);
  }

  void solve_in_turn(const Lot& lot) {
    Worker worker(options_.output);
    for (const int t : lot) finish(t, solve(work_.cases[t], worker));
  }

  void solve_with_reference(const Lot& lot) {
    std::vector<const Case*> users;
    for (const int t : lot) {
      const Case& c = work_.cases[t];
      if (users.empty() || &users.back()->series != &c.series) users.push_back(&c);
    }
    prepare_reference(users);
    for (const Lot& own : lots_by_mesh(lot, 1)) solve_in_turn(own);
    for (const Case* c : users) references_.at(&c->series) = {};
  }

  void solve_in_teams(const std::vector<Lot>& lots) {
    if (lots.empty()) return;
    const Team& team = peers_->division().team;
    const int pile = peers_->new_pile();
    const auto draw = [&] { return reduced(&team, team.rank() == 0 ? peers_->draw(pile) : 0); };
    const auto take_lots = [&] {
      for (int next = draw(); next < std::ssize(lots); next = draw()) solve_as_team(lots[next]);
    };
    run_jobs({{.run = take_lots}}, options_.threads, memory_);
  }

  void solve_as_team(const Lot& lot) {
    const Division& division = peers_->division();
    std::optional<Worker> worker;
    for (const int t : lot) {
      if (!worker) worker.emplace(options_.output, &division);
      CaseResult result = solve(work_.cases[t], *worker);
      result.ranks = division.team.size();
      result.failure = peers_->conclude(result.failure);
      if (!result.failure.empty()) {
        result.measurements.assign(result.measurements.size(), {});
        // The ranks may have stopped at different places, and so have kept different things.
        worker.reset();
      }
      if (division.team.rank() == 0) finish(t, std::move(result));
    }
  }

  CaseResult solve(const Case& c, Worker& worker) {
    const Prepared* prepared = c.series.reference ? &references_.at(&c.series) : nullptr;
    CaseResult result = blank_result(c);
    result.failure =
        prepared != nullptr && !prepared->failure.empty()
            ? "its reference failed: " + prepared->failure
            : failure_of([&] {
                worker.solve(c, prepared ? prepared->truth : TrueSolution{c.problem().exact},
                             result);
              });
    if (!result.failure.empty()) result.measurements.assign(c.study.quantities.size(), {});
    if (prepared != nullptr && prepared->timed_with == &c) {
      for (const auto& [phase, seconds] : prepared->reference->seconds()) {
        result.seconds["reference_" + phase] = seconds;
      }
    }
    return result;
  }

  void finish(int t, CaseResult result) {
    const Case& c = work_.cases[t];
    std::string unsaved;
    if (result.failure.empty() && is_cached(c)) {
      unsaved = failure_of([&] { cache_->store(c, result); });
    }
    const std::lock_guard lock(mutex_);
    if (!unsaved.empty() && options_.on_warning && !std::exchange(warned_, true)) {
      options_.on_warning(unsaved + ". Cases that are not cached will be solved again next time.");
    }
    const CaseResult& kept = results_[t] = std::move(result);
    if (peers_ != nullptr) {
      peers_->announce(t);
    } else {
      show_progress(t, &kept);
    }
  }

  void show_progress(int t, const CaseResult* result) {
    const Case& c = work_.cases[t];
    ++progress_.done;
    progress_.fraction += c.estimate.seconds / open_seconds_;
    progress_.label = label_of(c);
    progress_.result = result;
    if (options_.on_progress) options_.on_progress(progress_);
  }

  Workload& work_;
  const RunOptions& options_;
  double memory_;
  Peers* peers_ = nullptr;
  std::optional<Cache> cache_;
  std::vector<int> open_;  ///< the cases to solve
  double open_seconds_ = 0;
  std::map<const SeriesPlan*, Prepared> references_;
  double reference_bytes_ = 0;

  std::mutex mutex_;  ///< guards the rest
  CaseResults results_;
  Progress progress_;
  bool warned_ = false;
};

}  // namespace

CaseResults execute(Workload& work, std::span<const int> chosen, const RunOptions& options,
                    Peers* peers) {
  Execution execution(work, options);
  return peers != nullptr ? execution.run_with(*peers, chosen) : execution.run(chosen);
}

}  // namespace polyrate
