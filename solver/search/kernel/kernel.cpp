// The functions that Python calls. A job searches on its own thread, so that it can be watched and cancelled.
#include "portfolio.hpp"

#ifdef _WIN32
#define EXPORT extern "C" __declspec(dllexport)
#else
#define EXPORT extern "C" __attribute__((visibility("default")))
#endif

namespace lvgs {

struct Job {
  explicit Job(const Request &request)
      : request(request), limits(request.seconds, request.bytes), thread([this] { run(); }) {}

  ~Job() {
    limits.cancel();
    thread.join();
  }

  void run() {
    Status end;
    try {
      end = Portfolio(request, limits, findings).run();
    } catch (const Stopped &) {
      end = OUT_OF_TIME;
    } catch (const std::bad_alloc &) {
      end = OUT_OF_MEMORY;
    }
    {
      std::lock_guard lock(findings.mutex);
      status = end;
    }
    ended.notify_all();
  }

  const Request request;
  Limits limits;
  Findings findings;
  Status status = RUNNING;
  std::condition_variable ended;
  Numbers layers, snapshots;  // these and the schedules are as of the last report
  Schedule best, closest;
  std::thread thread;
};

EXPORT int lvgs_version() { return INTERFACE_VERSION; }

// Null if the system has no thread or memory to give. The request's arrays must outlive the job.
EXPORT Job *lvgs_start(const Request *request) {
  try {
    return new Job(*request);
  } catch (const std::exception &) {
    return nullptr;
  }
}

// Waits for the job to end, but no longer than `seconds`.
EXPORT void lvgs_report(Job *job, double seconds, Report *report) {
  Findings &findings = job->findings;
  std::unique_lock lock(findings.mutex);
  job->ended.wait_for(lock, std::chrono::duration<double>(seconds), [&] { return job->status != RUNNING; });
  *report = {};
  report->states = findings.states, report->expanded = findings.expanded;
  report->peak_bytes = job->limits.peak_bytes();
  report->status = job->status, report->lower_bound = findings.lower_bound, report->proof_lost = findings.proof_lost;
  try {
    job->layers = findings.layers, job->best = findings.best, job->closest = findings.closest;
  } catch (const std::bad_alloc &) {
    report->status = OUT_OF_MEMORY;
    return;
  }
  job->snapshots = std::exchange(findings.snapshots, {});
  report->snapshots = job->snapshots.size();
  report->layers = job->layers.size(), report->best = job->best.size(), report->closest = job->closest.size();
}

EXPORT void lvgs_layers(const Job *job, std::int64_t *out) { std::copy(job->layers.begin(), job->layers.end(), out); }

EXPORT void lvgs_snapshots(const Job *job, std::int64_t *out) {
  std::copy(job->snapshots.begin(), job->snapshots.end(), out);
}

EXPORT void lvgs_schedule(const Job *job, int closest, Vertex *out) {
  for (const Team &team : closest ? job->closest : job->best) out = std::copy(team.begin(), team.end(), out);
}

// Returns once every thread of the job has ended.
EXPORT void lvgs_close(Job *job) { delete job; }

}  // namespace lvgs
